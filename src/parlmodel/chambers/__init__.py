"""Chambers with any number of parties, and coalitions among them."""
