#!/usr/bin/env bash
# The Rust crate, its example and the docs' Rust, against an installed copy.
# shellcheck source=.ci/common.sh
source "$(dirname "$0")/../common.sh"
shopt -s nullglob

# With rustup, the tools are its own; a Debian package would be of another compiler.
need cargo rustfmt rust-clippy
use_installed_copy
export CARGO_TARGET_DIR=$scratch/target CARGO_NET_OFFLINE=true
crate=(--manifest-path examples/rust/Cargo.toml)

cargo fmt "${crate[@]}" --check
quietly cargo clippy "${crate[@]}" --all-targets -- -D warnings
RUSTDOCFLAGS='-D warnings' quietly cargo doc "${crate[@]}"
cargo test "${crate[@]}" --quiet
quietly cargo build "${crate[@]}" --lib --examples
check_example "$CARGO_TARGET_DIR/debug/examples/screen"

extract_blocks rust "$scratch/docs" rs
for block in "$scratch"/docs/*.rs; do
    rustc --edition 2021 --emit metadata --out-dir "$scratch/docs" \
        --extern coevo="$CARGO_TARGET_DIR/debug/libcoevo.rlib" "$block"
done
