"""Norm files to immutable editions: strict YAML, schemas, layers and compilation."""
