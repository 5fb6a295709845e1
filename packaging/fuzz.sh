#!/usr/bin/env bash
# Fuzzes the parsers under AddressSanitizer and UBSan, one at a time:  packaging/fuzz.sh [SECONDS] [TARGET]...
# An input that breaks one is saved in build-fuzz/findings/. To see the fault again:  build-fuzz/TARGET FILE
set -euo pipefail
source "$(dirname "$0")/setup.sh"
cd "$root"

seconds=${1:-60}
[[ $seconds =~ ^[1-9][0-9]*$ ]] || {
    echo "Usage: packaging/fuzz.sh [SECONDS] [TARGET]..." >&2
    exit 2
}
targets=("${@:2}")
((${#targets[@]})) || mapfile -t targets < <(basename -s Fuzz.cpp tests/fuzz/*Fuzz.cpp)

install_packages build fuzz
cmake --log-level=WARNING -S tests/fuzz -B build-fuzz -G Ninja -DCMAKE_CXX_COMPILER=clang++ >&2
cmake --build build-fuzz --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" --target "${targets[@]}" >&2

seeds_of() {
    case $1 in
    Case) echo resources/examples/*.toml tests/core/io/format-1.toml ;;
    Material) echo resources/presets/*.toml ;;
    Table) echo tests/fuzz/seeds/{Table,Measurement}/* ;;
    *) echo tests/fuzz/seeds/"$1"/* ;;
    esac
}

status=0
mkdir -p build-fuzz/findings
# The amplitude table that format-1.toml names.
cp tests/core/io/format-1-history.csv build-fuzz
for target in "${targets[@]}"; do
    corpus=build-fuzz/corpus/$target
    log=build-fuzz/$target.log
    mkdir -p "$corpus"
    cp $(seeds_of "$target") "$corpus"
    if (cd build-fuzz && "./$target" "corpus/$target" -max_total_time="$seconds" -timeout=10 -max_len=6000 \
        -dict=../tests/fuzz/words.dict -print_funcs=0 -artifact_prefix="findings/$target-") 2>"$log"; then
        echo "$target: $(tail -n 1 "$log")"
    else
        grep -v '^#[0-9]' "$log" | tail -n 60
        echo "$target: FAILED; see $log"
        status=1
    fi
done
exit $status
