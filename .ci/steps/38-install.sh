#!/usr/bin/env bash
# The three routes to a working copy, which between them cover static and shared, gcc and clang.
# Each starts from the last commit, and ends with a screen. They are built unoptimised, for speed.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

# OpenBLAS asks static links for -lgfortran.
need git clang xz-utils gfortran
use_installed_copy
quick=(-Dbuildtype=plain -Dwerror=true)

# install_from SOURCE PREFIX OPTION...: installs, and screens with the installed program.
install_from() {
    quietly meson setup "$1/build" "$1" --prefix "$2" "${quick[@]}" -Dtests=disabled "${@:3}"
    quietly meson install -C "$1/build"
    rm -rf "$1"
    for file in bin/coevo include/coevo/{coevo.h,coevo.hpp,version.h} share/man/man1/coevo.1; do
        [[ -s $2/$file ]] || fail "$file was not installed"
    done
    LD_LIBRARY_PATH='' quietly "$2/bin/coevo" screen "$scratch/fixture/families" -o "$2/screen"
    tail -n +2 "$2/screen/ranking.tsv" | same_ranking
    use_prefix "$2"
}

# Other compilers and optimisations round differently.
same_ranking() {
    cut -f 1-3 | paste - "$scratch/fixture/ranking.txt" | awk '
        $1 != $4 || $2 != $5 || ($3 - $6) ^ 2 > 0.005 ^ 2 { print; differs = 1 }
        END { exit differs }' || fail "the ranking differs from the program's"
}

screen_with() {
    "$1" "$scratch/fixture/families" 2>/dev/null | same_ranking
}

echo "a release tarball: gcc, static"
quietly meson dist -C "$COEVO_BUILD" --no-tests --allow-dirty
tar -xf "$COEVO_BUILD/meson-dist/coevo-$(pkg-config --modversion coevo).tar.xz" -C "$scratch"
CC=gcc install_from "$scratch"/coevo-[0-9]* "$scratch/static" -Ddefault_library=static
read -ra flags <<<"$(pkg-config --static --cflags --libs coevo)"
gcc examples/c/screen.c -o "$scratch/screen" "${flags[@]}"
[[ $(ldd "$scratch/screen") != *libcoevo* ]] || fail "the static build needs libcoevo.so"
screen_with "$scratch/screen"

echo "a clone: clang, shared"
quietly git clone "file://$root" "$scratch/clone"
CC=clang install_from "$scratch/clone" "$scratch/shared" -Ddefault_library=shared -Dbench=true
read -ra flags <<<"$(pkg-config --cflags --libs coevo)"
clang examples/c/screen.c -o "$scratch/screen" "${flags[@]}"
screen_with "$scratch/screen"

echo "a subproject through a wrap: clang, static"
unset PKG_CONFIG_PATH LD_LIBRARY_PATH
cp -r examples/c "$scratch/host"
mkdir "$scratch/host/subprojects"
cat >"$scratch/host/subprojects/coevo.wrap" <<WRAP
[wrap-git]
url = file://$root
revision = HEAD

[provide]
dependency_names = coevo
WRAP
CC=clang quietly meson setup "$scratch/host/build" "$scratch/host" "${quick[@]}" \
    --force-fallback-for coevo -Ddefault_library=static
quietly ninja -C "$scratch/host/build" screen
screen_with "$scratch/host/build/screen"
