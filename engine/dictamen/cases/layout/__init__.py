"""Where the cases are in a grid, and which field each column gives."""
