//! Reading and printing polynomials.
