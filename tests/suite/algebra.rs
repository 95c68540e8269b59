//! Exact algebra: polynomials in several variables, projection and factors.
