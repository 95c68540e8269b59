//! The analysis, the generators, and the calls on an interval.

mod bounds;
mod generate;
mod interval;
mod model;
