"""Real roots as doubles, for many polynomials at once."""

__all__: list[str] = []
