//! Bounds, condition numbers and random models.
