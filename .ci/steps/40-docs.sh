#!/usr/bin/env bash
# The manual and the reference build without warnings. With an installed copy, the manual's commands
# and columns are the program's, its tutorial runs, and its C and C++ compile.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"
shopt -s nullglob

need doxygen g++ mkdocs python3-pytest
export PYTHONDONTWRITEBYTECODE=1
quietly mkdocs build
doxygen docs/Doxyfile

use_installed_copy
/usr/bin/python3 -m pytest --quiet -p no:cacheprovider tests/manual
tests/manual/tutorial.sh

# A block is a whole file, or else statements that may use `ctx`.
compiles() {
    local compile=(cc -std=c11 -Wall -Wno-unused -Werror -I"$prefix/include" -fsyntax-only)
    if ! grep -q '^#include' "$1"; then
        sed -i -e '1i void block(coevo_context *ctx) {' -e '$a }' "$1"
        compile+=(-include coevo/coevo.h -include stdio.h)
    fi
    "${compile[@]}" "$1"
}

extract_blocks c "$scratch/docs" c
extract_blocks cpp "$scratch/docs" cpp
blocks=("$scratch"/docs/*)
((${#blocks[@]})) || fail "found no code in the docs"
for block in "${blocks[@]}"; do
    case $block in
    *.c) compiles "$block" ;;
    *.cpp) c++ -std=c++20 -Wall -Werror -I"$prefix/include" -fsyntax-only "$block" ;;
    esac
done
echo "${#blocks[@]} blocks compile."
