//! What the integration tests share. None of it calls the solver's own arithmetic.
#![allow(dead_code)]

pub mod c;
pub mod cases;
pub mod disks;
pub mod families;
pub mod referee;
