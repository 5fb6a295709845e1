#!/usr/bin/env bash
# Installs what is missing, builds, and runs every test, the window's under Xvfb:  packaging/test.sh [CTEST_OPTION]...
set -euo pipefail
source "$(dirname "$0")/setup.sh"

install_packages build test
configure release -DFRACVISCO_TESTS=ON ${CI:+-DFRACVISCO_WERROR=ON}
compile build
run_tests build "$@"
