"""Polynomials in several variables, projection and factors."""

__all__: list[str] = []
