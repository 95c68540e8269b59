//! The committed header is the one that the source generates.

use std::path::Path;

/// The version macros, from `Cargo.toml`.
fn version_macros() -> String {
    format!(
        "
/* The version of this header. `rootiso_version` and `rootiso_version_number` give that of the library. */
#define ROOTISO_VERSION \"{}\"
#define ROOTISO_VERSION_MAJOR {}
#define ROOTISO_VERSION_MINOR {}
#define ROOTISO_VERSION_PATCH {}
#define ROOTISO_VERSION_NUMBER (ROOTISO_VERSION_MAJOR * 1000000 + ROOTISO_VERSION_MINOR * 1000 + ROOTISO_VERSION_PATCH)",
        env!("CARGO_PKG_VERSION"),
        env!("CARGO_PKG_VERSION_MAJOR"),
        env!("CARGO_PKG_VERSION_MINOR"),
        env!("CARGO_PKG_VERSION_PATCH"),
    )
}

#[test]
fn the_header_is_current() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let config = cbindgen::Config::from_file(root.join("cbindgen.toml")).unwrap();
    let builder = cbindgen::Builder::new().with_config(config).with_src(root.join("src/ffi/mod.rs"));
    let mut generated = Vec::new();
    builder.with_after_include(version_macros()).generate().unwrap().write(&mut generated);
    let path = root.join("include/rootiso.h");
    if std::env::var_os("ROOTISO_WRITE_HEADER").is_some() {
        std::fs::write(&path, &generated).unwrap();
    }
    assert!(std::fs::read(&path).unwrap() == generated, "include/rootiso.h is stale: run `make header`");
}
