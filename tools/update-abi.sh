#!/usr/bin/env bash
# Records the public header's functions in lib/coevo.map, lib/coevo.abi and the raw Rust layer.
# New functions go under the version in meson.build, so raise that first after a release.
#
#   tools/update-abi.sh [--break]
#
# It refuses to record a removed or changed function, unless --break says that it was never
# released, or that the soname has changed.
# shellcheck source=tools/common.sh
source "$(dirname "$0")/common.sh"
# shellcheck source=tools/abi.sh
source "$root/tools/abi.sh"

case $* in
'' | --break) ;;
-h | --help) usage 0 ;;
*) usage 2 ;;
esac

# Each function keeps the node that it has; each node inherits from the one before.
print_map() {
    local version
    version=$(project_version)
    echo "/* Each function, under the release that added it. tools/update-abi.sh writes this. */"
    header_functions | awk -v newest="COEVO_${version%.*}" '
        FILENAME != "-" { node[$2] = $1; next }
        { print ($1 in node ? node[$1] : newest), $1 }' <(map_entries "$scratch/old.map") - |
        sort -k1,1V -k2,2 | awk '
        function finish() { print (parent ? "} " parent ";" : "local:\n    *;\n};") }
        $1 != node { if (node) finish(); parent = node; node = $1; print node " {\nglobal:" }
        { print "    " $2 ";" }
        END { finish() }'
}

refuse() {
    cp "$scratch/old.map" "$abi_map"
    fail "$@"
}

make_scratch
configure_abi_build
cp "$abi_map" "$scratch/old.map"
print_map >"$abi_map"
build_abi_library
describe "$abi_build/lib/libcoevo.so" >"$scratch/new.abi"
if [[ $* != --break ]] && ! is_compatible "$abi_description" "$scratch/new.abi"; then
    refuse "this would break programs built against the recorded interface; nothing was recorded"
fi
generate_raw_rust >"$scratch/sys.rs"
cp "$scratch/new.abi" "$abi_description"
cp "$scratch/sys.rs" "$raw_rust"
git -C "$root" status --short "$abi_map" "$abi_description" "$raw_rust"
