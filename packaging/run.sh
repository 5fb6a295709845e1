#!/usr/bin/env bash
# Installs what is missing, builds, and opens the window:  packaging/run.sh [CASE] [OPTION]...
set -euo pipefail
source "$(dirname "$0")/setup.sh"

install_packages build
[[ -f $root/build/build.ninja ]] || configure release
compile build fracvisco fracvisco-cli fracvisco-mesher fracvisco_python

if [[ -n ${DISPLAY:-}${WAYLAND_DISPLAY:-} ]]; then
    exec "$root/build/bin/fracvisco" "$@"
fi
echo "There is no window, since there is no display (DISPLAY is not set). Solving on the command line instead." >&2
(($#)) || set -- "$root/resources/examples/surface-pulse.toml"
exec "$root/build/bin/fracvisco-cli" run "$@"
