#!/usr/bin/env bash
# The Python package: its types, its tests, the docs' Python, and pip's three routes to it.
# Everything comes from Debian, so pip neither isolates the build nor resolves dependencies.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"

need build git flake8 mypy \
    python3-{mesonpy,numpy,pandas,pip,pytest,tqdm,venv}
make_scratch
unset PYTHONPATH COEVO_LIBRARY LD_LIBRARY_PATH
export PYTHONDONTWRITEBYTECODE=1
python=/usr/bin/python3

flake8 --max-line-length 100 examples/python
mypy --strict --cache-dir /dev/null examples/python/coevo

# pip_in NAME ARGUMENT...: pip, in a new environment that also sees Debian's packages.
pip_in() {
    "$python" -m venv --system-site-packages --without-pip "$scratch/$1"
    quietly "$scratch/$1/bin/python" -m pip "${@:2}" --no-build-isolation --no-index --no-deps
}

# inside NAME COMMAND...: runs it in that environment, outside the checkout.
inside() (
    mkdir -p "$scratch/fixture"
    cd "$scratch/fixture" && PATH=$scratch/$1/bin:/usr/bin:/bin "${@:2}"
)

# Unoptimised, for speed. The library and the program of one build still agree exactly.
quick=(--config-settings setup-args=-Doptimization=0)
pip_in wheel wheel "$root" --wheel-dir "$scratch" "${quick[@]}"
pip_in wheel install "$scratch"/coevo-*.whl
pip_in checkout install "$root" "${quick[@]}"
pip_in git install "git+file://$root" "${quick[@]}"

for route in wheel checkout git; do
    rm -rf "$scratch/fixture"
    [[ $(inside $route type -P coevo) == "$scratch/$route/bin/coevo" ]] ||
        fail "the $route route installed no program"
    inside $route "$root/tests/embedding/make_fixture.sh" .
    inside $route python -c '
import coevo, sys
assert coevo.__file__.startswith(sys.prefix)
print(coevo.screen("families", threads=2).to_string(), end="")' |
        diff - "$scratch/fixture/screen/ranking.tsv" || fail "the $route route's screen differs"
done

inside wheel python -m pytest --quiet -p no:cacheprovider "$root/examples/python/tests"

# A page's blocks run in order, as in one session.
extract_blocks python "$scratch/docs" py
printf '%s\n' "$scratch"/docs/pythonmd_*.py | sort -V | xargs cat >"$scratch/page.py"
quietly inside wheel python "$scratch/page.py"
