#!/usr/bin/env bash
# Runs Julia with the given arguments: the system's if there is one, else that of Debian 11, which
# is unpacked once (as root, from the mirror that apt uses) into ~/.cache/coevo. Debian 12 has none.
# shellcheck source=tools/common.sh
source "$(dirname "$0")/common.sh"

if type -P julia >/dev/null; then
    exec julia "$@"
fi

libraries=usr/lib/$(uname -m)-linux-gnu
tree=${XDG_CACHE_HOME:-$HOME/.cache}/coevo/bullseye
if [[ ! -e $tree/complete ]]; then
    if ((EUID != 0)) || ! type -P apt-get >/dev/null; then
        fail "install Julia 1.5 or later, so that julia is on the PATH"
    fi
    need debootstrap
    # shellcheck disable=SC2016
    mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
    echo "Unpacking Julia from Debian 11 into $tree" >&2
    rm -rf "$tree"
    mkdir -p "$tree"
    # Julia runs on the host, so the packages need only be extracted: no chroot, no mounts.
    quietly debootstrap --download-only --variant=minbase --include=julia bullseye "$tree" \
        ${mirror:+"$mirror"}
    for package in "$tree"/var/cache/apt/archives/*.deb; do
        dpkg-deb --extract "$package" "$tree"
    done
    rm -r "$tree/var/cache"
    mkdir "$tree/first"
    cp -P "$tree/$libraries"/libunwind* "$tree/first"
    touch "$tree/complete"
fi

# The host's libraries come first, but for libunwind: with Debian 12's, an exception crashes Julia.
export LD_LIBRARY_PATH=${LD_LIBRARY_PATH:+$LD_LIBRARY_PATH:}$tree/first:/$libraries:$tree/$libraries
exec "$tree/usr/bin/julia" "$@"
