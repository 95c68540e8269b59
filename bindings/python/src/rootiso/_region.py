"""Counts of complex roots in a region."""

__all__: list[str] = []
