#!/usr/bin/env bash
# Fuzzes the parsers under AddressSanitizer and UBSan, each on one core:  packaging/fuzz.sh [SECONDS] [TARGET]...
# An input that breaks one is saved in build-address/fuzz/. To see the fault again:  build-address/bin/fuzz_TARGET FILE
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

install_packages build test sanitize
configure address
compile build-address "${targets[@]/#/fuzz_}"

seeds_of() {
    case $1 in
    Case) echo resources/examples/*.toml tests/core/io/format-1.toml ;;
    Lesson) echo resources/lessons/*.toml ;;
    Material) echo resources/presets/*.toml ;;
    Table) echo tests/fuzz/seeds/{Table,Measurement}/* ;;
    *) echo tests/fuzz/seeds/"$1"/* ;;
    esac
}

work=build-address/fuzz
for target in "${targets[@]}"; do
    mkdir -p "$work/$target"
    cp $(seeds_of "$target") "$work/$target"
done
# The files that the seeds name.
cp -r tests/core/io/format-1-history.csv resources/lessons/*/ "$work"

fuzz() {
    if "../bin/fuzz_$1" "$1" -max_total_time="$seconds" -timeout=20 -max_len=8000 -dict=../../tests/fuzz/words.dict \
        -print_funcs=0 -artifact_prefix="$1-" 2>"$1.log"; then
        echo "$1: $(tail -n 1 "$1.log")"
    else
        grep -v '^#[0-9]' "$1.log" | tail -n 60
        echo "$1: FAILED; see build-address/fuzz/$1.log"
        return 1
    fi
}
export -f fuzz
export seconds
cd "$work"
printf '%s\n' "${targets[@]}" | xargs -n 1 -P "$(nproc)" bash -c 'fuzz "$0"'
