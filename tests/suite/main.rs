//! The tests of the library, as one program: each further one would compile `common` again.

#[path = "../common/mod.rs"]
mod common;

mod algebra;
mod analysis;
mod analysis_generators;
mod batch;
mod c_extension;
mod c_real;
mod classical;
mod classical_intervals;
mod complex;
mod complex_digits;
mod complex_inputs;
mod complex_structure;
mod control;
mod curves;
mod digits;
mod extension;
mod factors;
mod high_degree;
mod layers;
mod lifting;
mod nearest;
mod numbers;
mod oracle;
mod projection;
mod real;
mod refine;
mod regions;
mod structure;
mod systems;
mod text;
