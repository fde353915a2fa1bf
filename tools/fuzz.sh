#!/usr/bin/env bash
# Builds the libFuzzer targets tests/fuzz/fuzz_NAME.c under ASan and UBSan, and runs them.
#
#   tools/fuzz.sh [--seconds N | --runs N] [NAME...]
#
# --seconds N  explore for this long each, adding to the corpus kept in build-fuzz (default: 60)
# --runs N     try N inputs each, from the committed seeds alone and with a fixed random seed
#
# An input that fails is saved in build-fuzz/findings. To replay it, give it as the argument of
# build-fuzz/tests/fuzz/fuzz_NAME.
# shellcheck source=tools/common.sh
source "$(dirname "$0")/common.sh"
shopt -s nullglob

mode=--seconds amount=60
case ${1:-} in
--seconds | --runs)
    [[ ${2:-} =~ ^[1-9][0-9]*$ ]] || usage 2
    mode=$1 amount=$2
    shift 2
    ;;
-h | --help) usage 0 ;;
-*) usage 2 ;;
esac

all=()
for source in "$root"/tests/fuzz/fuzz_*.c; do
    source=${source##*/fuzz_}
    all+=("${source%.c}")
done
((${#all[@]})) || fail "there are no targets in tests/fuzz"
(($#)) || set -- "${all[@]}"
for name; do
    [[ " ${all[*]} " == *" $name "* ]] || fail "there is no target $name; give any of: ${all[*]}"
done

need build clang libclang-rt-dev
build=$root/build-fuzz
CC=clang configure "$build" -Dfuzz="$(IFS=, && echo "${all[*]}")" -Dtests=disabled \
    -Ddefault_library=static -Doptimization=1 -Db_sanitize=address,undefined -Db_lundef=false \
    -Dc_args='-fsanitize=fuzzer-no-link -fno-sanitize-recover=all -gline-tables-only'
quietly ninja -C "$build" "${@/#/tests/fuzz/fuzz_}"
make_scratch

for name; do
    if [[ $mode == --runs ]]; then
        corpus=$scratch/$name limit=(-runs="$amount" -seed=1)
    else
        corpus=$build/corpus/$name limit=(-max_total_time="$amount")
    fi
    mkdir -p "$corpus" "$build/findings"
    if ! "$build/tests/fuzz/fuzz_$name" "${limit[@]}" -timeout=60 \
        -artifact_prefix="$build/findings/$name-" "$corpus" "$root/tests/fuzz/seeds/$name" \
        &>"$scratch/log"; then
        tail -n 80 "$scratch/log" >&2
        fail "$name failed"
    fi
    echo "$name: $(grep -aw DONE "$scratch/log")"
done
