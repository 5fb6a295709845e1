#!/usr/bin/env bash
# Installs what is missing, builds, and runs every test, the window's under Xvfb:  packaging/test.sh [CTEST_OPTION]...
set -euo pipefail
source "$(dirname "$0")/setup.sh"

install_packages build test
configure release -DFRACVISCO_TESTS=ON ${CI:+-DFRACVISCO_WERROR=ON}
compile build
env -u WAYLAND_DISPLAY QT_QPA_PLATFORM=xcb xvfb-run --auto-servernum --server-args='-noreset -screen 0 1920x1200x24' \
    ctest --test-dir "$root/build" --parallel "$(nproc)" --output-on-failure --no-tests=error "$@"
