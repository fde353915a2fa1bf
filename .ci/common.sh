# shellcheck shell=bash
# What the CI steps share. They run in the checkout's top folder.
# shellcheck source=tools/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../tools/common.sh"
cd "$root" || exit

if [[ ! -v COEVO_DATA && -d ../shared/data ]]; then
    COEVO_DATA=$(cd ../shared/data && pwd)
    export COEVO_DATA
fi

# Brings $COEVO_BUILD up to date, so that a step can run alone.
ready_build() {
    need build
    [[ -f $COEVO_BUILD/build.ninja ]] || configure "$COEVO_BUILD" -Dwerror=true -Dbench=true
    quietly ninja -C "$COEVO_BUILD"
}
