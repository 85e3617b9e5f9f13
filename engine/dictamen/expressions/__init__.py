"""The expression language: parsed into a tree that is both evaluated and printed."""
