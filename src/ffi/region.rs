//! Counts of complex roots in a region.
