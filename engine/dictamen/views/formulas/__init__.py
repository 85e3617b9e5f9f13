"""An expression as it is printed, and a step of a trace as a derivation."""
