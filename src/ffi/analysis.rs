//! The calls of the classical methods and of the analysis.
