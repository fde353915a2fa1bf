#!/usr/bin/env bash
# Formatting and static analysis of all C, C++, shell and Python. The Rust step runs clippy.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

sources() {
    git ls-files --cached --others --exclude-standard -- "$@"
}

need git clang-format clang-tidy shellcheck flake8 mypy g++
ready_build
status=0

sources '*.c' '*.h' '*.cpp' '*.hpp' | xargs clang-format --dry-run -Werror || status=1
sources '*.sh' .ci/run | xargs shellcheck || status=1

sources '*.py' | xargs flake8 --max-line-length 100 || status=1
sources '*.py' ':(exclude,glob)**/tests/**' |
    xargs mypy --strict --ignore-missing-imports --cache-dir /dev/null || status=1

# tidy PATTERN ARGUMENT...: one clang-tidy for each file, as many at once as there are cores.
tidy() {
    sources "$1" | xargs -P "$(nproc)" -I FILE clang-tidy --quiet FILE "${@:2}" 2>&1 |
        sed '/warnings\? generated\.$/d'
}
# A C file that the build does not compile borrows the flags of its nearest neighbour.
tidy '*.c' -p "$COEVO_BUILD" || status=1
tidy '*.cpp' -- -std=c++20 -Iinclude -I"$COEVO_BUILD/include" || status=1
exit "$status"
