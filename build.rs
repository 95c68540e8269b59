//! Settings for the shared library and for dependent crates.
//!
//! It sets no SONAME: a program linked in Cargo's directory would then ask for a file that Cargo does
//! not make. `packaging/install` links the versioned library.

fn main() {
    let variable = |name| std::env::var(name).expect("Cargo sets it");
    println!("cargo::rerun-if-changed=build.rs");
    // Other build scripts find the C headers at `DEP_ROOTISO_INCLUDE`.
    println!("cargo::metadata=include={}/include", variable("CARGO_MANIFEST_DIR"));
    // Rust's runtime may leave destructors with a host's threads, so `dlclose` must not unmap it.
    if variable("CARGO_CFG_TARGET_OS") == "linux" {
        println!("cargo::rustc-link-arg-cdylib=-Wl,-z,nodelete");
    }
}
