"""Looks for inputs on which a peer is ahead of rootiso, and for cliffs in rootiso's time."""
