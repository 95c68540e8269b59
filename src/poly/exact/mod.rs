//! Exact algebra in Z[x] and Z[x, y].
