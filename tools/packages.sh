#!/usr/bin/env bash
# Installs whichever of the given Debian packages are missing, and says so. On another system it
# names them, and fails unless a build can do without them.
#
#   tools/packages.sh [PACKAGE...]    "build", the default, stands for all that a build needs
set -euo pipefail

build_packages=(gcc libc6-dev meson ninja-build pkg-config libopenblas-dev liblapacke-dev zlib1g-dev)
# A build goes on without these, and then cannot read xz, zstd, bzip2 or JSON.
optional_packages=(liblzma-dev libzstd-dev libbz2-dev libjansson-dev)

on_path() { type -P "$1" >/dev/null; }
has_module() { pkg-config --exists "$1" 2>/dev/null; }

# A copy that came by another way, such as Conda or rustup, will do.
is_present() {
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null) == installed* ]] && return
    case $1 in
    gcc) on_path cc ;;
    g++) on_path c++ ;;
    libc6-dev) echo '#include <stdio.h>' | cc -E - &>/dev/null ;;
    ninja-build) on_path ninja ;;
    libopenblas-dev) has_module openblas ;;
    liblapacke-dev) has_module lapacke ;;
    zlib1g-dev) has_module zlib ;;
    liblzma-dev) has_module liblzma ;;
    libzstd-dev) has_module libzstd ;;
    libbz2-dev) echo '#include <bzlib.h>' | cc -E - &>/dev/null ;;
    libjansson-dev) has_module jansson ;;
    check) has_module check ;;
    libclang-rt-dev) compgen -G "$(clang -print-runtime-dir 2>/dev/null)/*fuzzer*" >/dev/null ;;
    locales) on_path localedef && [[ -d /usr/share/i18n/locales ]] ;;
    abigail-tools) on_path abidiff ;;
    rust-clippy) cargo clippy --version &>/dev/null ;;
    xz-utils) on_path xz ;;
    gnuplot-nox) on_path gnuplot ;;
    *) on_path "$1" ;;
    esac
}

apt_get() {
    local command=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=900 "$@")
    if ((EUID == 0)); then "${command[@]}"; else sudo "${command[@]}"; fi
}

missing=() needed=0
for name in "${@:-build}"; do
    group=("$name")
    [[ $name != build ]] || group=("${build_packages[@]}" "${optional_packages[@]}")
    for package in "${group[@]}"; do
        is_present "$package" && continue
        missing+=("$package")
        [[ $name == build && " ${optional_packages[*]} " == *" $package "* ]] || needed=1
    done
done
((${#missing[@]})) || exit 0

if ! on_path apt-get; then
    echo "Missing, by their Debian names: ${missing[*]}" >&2
    echo "Install them with this system's package manager, then run this again." >&2
    exit "$needed"
fi
if ((EUID != 0)) && ! on_path sudo; then
    echo "Missing packages. As root, run: apt-get install ${missing[*]}" >&2
    exit "$needed"
fi
echo "Installing Debian packages: ${missing[*]}" >&2
# One unreachable source should not stop an install from the others.
apt_get update >&2 || echo "Some package lists could not be updated; trying anyway." >&2
apt_get install -y --no-install-recommends "${missing[@]}" >/dev/null
