//! The C interface: a thin shell over the Rust one. `include/rootiso.h` is generated from this
//! folder, and the conventions that every function follows are at its top (see `cbindgen.toml`).
#![allow(unsafe_code, non_camel_case_types, clippy::missing_safety_doc)]

mod algebraic;
mod analysis;
mod arithmetic;
mod batch;
mod cancel;
mod complex;
mod disks;
mod doubles;
mod extension;
mod isolate;
mod lifting;
mod mpoly;
mod options;
mod oracle;
mod plain;
mod plane;
mod pointers;
mod polynomial;
mod region;
mod roots;
mod status;
mod text;
mod version;
