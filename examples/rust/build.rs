//! Finds the installed libcoevo through pkg-config.
use std::process::Command;

fn main() {
    println!("cargo:rerun-if-env-changed=PKG_CONFIG_PATH");
    let wanted = concat!("coevo >= ", env!("CARGO_PKG_VERSION"));
    let output = Command::new("pkg-config")
        .args(["--libs", wanted])
        .output()
        .expect("cannot run pkg-config; install it");
    assert!(
        output.status.success(),
        "cannot find {wanted}; install it, and add the folder of coevo.pc to PKG_CONFIG_PATH"
    );
    // pkg-config writes a space in a path as "\ ".
    let flags = String::from_utf8_lossy(&output.stdout).replace("\\ ", "\0");
    for flag in flags.split_whitespace().map(|flag| flag.replace('\0', " ")) {
        if let Some(folder) = flag.strip_prefix("-L") {
            println!("cargo:rustc-link-search=native={folder}");
        } else if let Some(library) = flag.strip_prefix("-l") {
            println!("cargo:rustc-link-lib={library}");
        }
    }
}
