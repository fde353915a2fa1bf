#!/usr/bin/env bash
# The headers, the C and C++ examples and the C++ wrapper, against an installed copy.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

need g++ clang cmake libopenblas0-openmp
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

# Debian keeps each build of OpenBLAS in a folder of its own.
openmp_blas=/usr/lib/$(gcc -print-multiarch)/openblas-openmp
read -ra blas <<<"$(pkg-config --cflags --libs openblas)"
gcc -fopenmp "${strict[@]}" tests/embedding/test_openmp_host.c -o "$scratch/openmp_host" \
    "${flags[@]}" "${blas[@]}"
(cd "$scratch/fixture" && LD_LIBRARY_PATH=$openmp_blas:$LD_LIBRARY_PATH "$scratch/openmp_host")
COEVO=$prefix/bin/coevo LD_LIBRARY_PATH=$openmp_blas:$LD_LIBRARY_PATH tests/cli/test_address_limit.sh
