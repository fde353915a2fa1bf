# shellcheck shell=bash
# The library's interface, as the header, the version map and the built library each have it.
# tools/update-abi.sh records it and .ci/steps/30-abi.sh checks it. Source tools/common.sh first.
: "${root:?}"
export LC_ALL=C

abi_build=$root/build-abi
# shellcheck disable=SC2034
abi_map=$root/lib/coevo.map abi_description=$root/lib/coevo.abi raw_rust=$root/examples/rust/src/sys.rs
abi_includes=(-I"$root/include" -I"$abi_build/include")

# Every public struct is opaque, so no struct's layout goes into the debugging information.
abi_flags=(-g -femit-struct-debug-detailed=none)

configure_abi_build() {
    need build abigail-tools bindgen clang libclang-dev rustfmt
    CC=gcc configure "$abi_build" -Dbuildtype=plain -Dtests=disabled -Dc_args="${abi_flags[*]}"
}

build_abi_library() {
    quietly ninja -C "$abi_build" "lib/libcoevo.so.$(project_version)"
    quietly ninja -C "$abi_build" -t cleandead
    ln -sf "libcoevo.so.$(project_version)" "$abi_build/lib/libcoevo.so"
}

project_version() {
    sed -n 's/^#define COEVO_VERSION "\(.*\)"/\1/p' "$abi_build/include/coevo/version.h"
}

# Whatever the header declares, with or without COEVO_API.
header_functions() {
    gcc -E -P "${abi_includes[@]}" "$root/include/coevo/coevo.h" |
        grep -oE '\bcoevo_\w+\(' | tr -d '(' | sort -u
}

# map_entries FILE: a line of "node function" for each entry.
map_entries() {
    awk '/^COEVO_/ { node = $1 } $1 ~ /^coevo_/ { sub(/;/, ""); print node, $1 }' "$1"
}

# exported_symbols LIBRARY
exported_symbols() {
    nm --dynamic --defined-only "$1" | awk '$2 != "A" { sub(/@.*/, ""); print $3 }' | sort
}

# describe LIBRARY
describe() {
    abidw --exported-interfaces-only --no-architecture --no-corpus-path --no-comp-dir-path \
        --no-elf-needed --no-show-locs --no-parameter-names --type-id-style hash "$1"
}

# is_compatible OLD NEW: whether nothing in one description is removed or changed in the other.
is_compatible() {
    abidiff --no-added-syms --no-default-suppression "$1" "$2"
}

generate_raw_rust() {
    bindgen "$root/include/coevo/coevo.h" --allowlist-function 'coevo_.*' \
        --allowlist-type 'coevo_.*' --allowlist-var 'COEVO_(ALPHABET|STATES)' \
        --blocklist-type '__.*' \
        --no-prepend-enum-name --no-doc-comments --no-layout-tests --disable-header-comment \
        --no-rustfmt-bindings -- "${abi_includes[@]}" |
        sed '1i // Generated from coevo.h by tools/update-abi.sh, with bindgen. Do not edit.' |
        rustfmt --edition 2021
}
