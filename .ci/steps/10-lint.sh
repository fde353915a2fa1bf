#!/usr/bin/env bash
# Each language's linter on all of its files, and its type checker on those that are not tests.
# rustfmt and clippy need an installed library, so the Rust step runs them.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

sources() {
    git ls-files --cached --others --exclude-standard -- "$@"
}

need git clang-format clang-tidy shellcheck flake8 mypy python3-numpy eslint node-typescript g++
ready_build
status=0
not_tests=':(exclude,glob)**/tests/**'

sources '*.c' '*.h' '*.cpp' '*.hpp' | xargs clang-format --dry-run -Werror || status=1
sources '*.sh' .ci/run | xargs shellcheck || status=1

sources '*.py' | xargs flake8 --max-line-length 100 || status=1
sources '*.py' "$not_tests" |
    xargs mypy --strict --ignore-missing-imports --cache-dir /dev/null || status=1

sources '*.js' | NODE_PATH=/usr/share/nodejs:/usr/lib/nodejs xargs eslint --format unix || status=1
sources '*.js' "$not_tests" |
    xargs tsc --noEmit --allowJs --checkJs --strict --skipLibCheck --target es2018 || status=1

# tidy PATTERN ARGUMENT...: one clang-tidy for each file, as many at once as there are cores.
tidy() {
    sources "$1" | xargs -P "$(nproc)" -I FILE clang-tidy --quiet FILE "${@:2}" 2>&1 |
        sed '/warnings\? generated\.$/d'
}
# A C file that the build does not compile borrows the flags of its nearest neighbour.
tidy '*.c' -p "$COEVO_BUILD" || status=1
tidy '*.cpp' -- -std=c++20 -Iinclude -I"$COEVO_BUILD/include" || status=1
exit "$status"
