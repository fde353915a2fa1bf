#!/usr/bin/env bash
# The header, the version map, the built library, the recorded ABI and the raw Rust layer agree.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"
# shellcheck source=tools/abi.sh
source tools/abi.sh

# same WHAT FILE FILE
same() {
    diff "$2" "$3" >&2 || fail "$1; if that is meant, run tools/update-abi.sh"
}

# check_names MAP LIBRARY
check_names() {
    same "the header (<) and the map (>) differ" \
        <(header_functions) <(map_entries "$1" | cut -d ' ' -f 2 | sort)
    same "the header (<) and the library (>) differ" <(header_functions) <(exported_symbols "$2")
}

# check_abi LIBRARY: an unrecorded addition fails too, since nothing would guard it.
check_abi() {
    describe "$1" >"$scratch/built.abi"
    is_compatible "$abi_description" "$scratch/built.abi" >&2 ||
        fail "a function was removed or changed"
    is_compatible "$scratch/built.abi" "$abi_description" >&2 ||
        fail "a function is not recorded; run tools/update-abi.sh"
}

# must_fail WORDS CHECK ARGUMENT...
must_fail() {
    if ("${@:2}") 2>"$scratch/log" || ! grep -q "$1" "$scratch/log"; then
        fail "$2 did not notice a deliberate fault: $1"
    fi
}

ready_build
configure_abi_build
build_abi_library
make_scratch

check_names "$abi_map" "$COEVO_BUILD/lib/libcoevo.so"
check_abi "$abi_build/lib/libcoevo.so"
same "the raw Rust layer (<) and the header (>) differ" "$raw_rust" <(generate_raw_rust)

# The checks can fail: on a library without one function, and on a record with another int64_t.
sed '/coevo_version;/d' "$abi_map" >"$scratch/short.map"
mapfile -t objects < <(find "$abi_build/lib" -name '*.o')
gcc -shared -o "$scratch/short.so" -Wl,--version-script="$scratch/short.map" \
    -Wl,-soname,libcoevo.so.0 "${objects[@]}"
must_fail "the map" check_names "$scratch/short.map" "$abi_build/lib/libcoevo.so"
must_fail "the library" check_names "$abi_map" "$scratch/short.so"
must_fail "1 Removed" check_abi "$scratch/short.so"
sed "s/name='long int' size-in-bits='64'/name='short int' size-in-bits='16'/" "$abi_description" \
    >"$scratch/narrow.abi"
abi_description=$scratch/narrow.abi must_fail "size changed" check_abi "$abi_build/lib/libcoevo.so"
echo "$(header_functions | wc -l) functions agree."
