"""Structural reliability: limit states over random variables, and the methods that solve them."""
