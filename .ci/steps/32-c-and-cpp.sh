#!/usr/bin/env bash
# The headers, the C and C++ examples and the C++ wrapper, against an installed copy.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

need g++ clang cmake
use_installed_copy
strict=(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Werror)
read -ra flags <<<"$(pkg-config --cflags --libs coevo)"

for header in include/coevo/*.h; do
    for compiler in 'gcc -x c -std=c99' 'g++ -x c++ -std=c++11'; do
        printf '#include <coevo/%s>\n' "${header##*/}" |
            $compiler "${strict[@]}" -I"$prefix/include" -fsyntax-only -
    done
done

cc "${strict[@]}" examples/c/screen.c -o "$scratch/screen" "${flags[@]}"
check_example "$scratch/screen"

# Through find_package alone.
PKG_CONFIG_PATH='' CXX=clang++ quietly cmake -S examples/cpp -B "$scratch/cpp" -G Ninja \
    -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_CXX_FLAGS="${strict[*]}"
quietly cmake --build "$scratch/cpp"
check_example "$scratch/cpp/screen"

g++ -std=c++20 "${strict[@]}" -fsanitize=address tests/embedding/test_wrapper.cpp \
    -o "$scratch/test_wrapper" "${flags[@]}"
(cd "$scratch/fixture" && "$scratch/test_wrapper")
