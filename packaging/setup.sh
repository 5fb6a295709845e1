# Shared by the scripts here and .ci/run: installs what is missing, builds and tests. Source it.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

export LSAN_OPTIONS="suppressions='$root/tests/sanitizers/leaks.txt':print_suppressions=0"
export TSAN_OPTIONS="suppressions='$root/tests/sanitizers/races.txt':halt_on_error=1"
export UBSAN_OPTIONS=print_stacktrace=1

# Whether an environment made from environment.yml is active. Any other, such as conda's base, does not count.
in_conda() {
    [[ -n ${CONDA_PREFIX:-} && -f $CONDA_PREFIX/include/gmsh.h ]]
}
if in_conda; then
    export CMAKE_PREFIX_PATH=$CONDA_PREFIX${CMAKE_PREFIX_PATH:+:$CMAKE_PREFIX_PATH}
else
    unset CONDA_PREFIX
fi

# install_packages GROUP...: the groups of packages.txt.
install_packages() {
    local group package wanted=() missing=()
    if in_conda; then
        # conda-forge lacks these two, so they come from their makers, into the environment.
        [[ -d $CONDA_PREFIX/lib/node_modules/katex ]] ||
            npm install --global --prefix "$CONDA_PREFIX" --ignore-scripts chart.js@3.9.1 katex@0.16.4 >&2
        return
    fi
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not a Debian system, so nothing is installed. Use environment.yml, as docs/install.md says." >&2
        return
    fi
    for group in "$@"; do
        mapfile -t -O "${#wanted[@]}" wanted < <(sed -n "s/^$group //p" "$root/packaging/packages.txt" | xargs -n 1)
    done
    for package in "${wanted[@]}"; do
        [[ $(dpkg-query -W -f '${db:Status-Status} ' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
    done
    ((${#missing[@]})) || return 0

    echo "Installing: ${missing[*]}" >&2
    local as_root=()
    if ((EUID != 0)); then
        command -v sudo >/dev/null || {
            echo "There is no sudo. As root, run: apt-get update && apt-get install ${missing[*]}" >&2
            exit 1
        }
        as_root=(sudo)
    fi
    "${as_root[@]}" apt-get update >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "${missing[@]}" >&2
}

# configure PRESET [CMAKE_OPTION]...
configure() {
    (cd "$root" && cmake --log-level=WARNING --preset "$@" >&2)
}

# compile FOLDER [TARGET]...: a file that includes Qt or VTK takes up to 1.5 GB, so memory may limit the jobs.
compile() {
    local jobs
    jobs=$(awk -v cores="$(nproc)" '/^MemTotal/ { n = int($2 / 1500000); print n < 1 ? 1 : n < cores ? n : cores }' /proc/meminfo)
    ninja -C "$root/$1" -j "$jobs" "${@:2}" >&2
}

# run_tests FOLDER [CTEST_OPTION]...: on a display of their own.
run_tests() {
    local display=(xvfb-run --auto-servernum --server-args='-noreset -screen 0 1920x1200x24')
    command -v xvfb-run >/dev/null || {
        echo "There is no xvfb-run, so the window's tests use your own display. Leave the mouse alone." >&2
        display=()
    }
    env -u WAYLAND_DISPLAY QT_QPA_PLATFORM=xcb "${display[@]}" \
        ctest --test-dir "$root/$1" --parallel "$(nproc)" --output-on-failure --no-tests=error "${@:2}"
}
