"""The version of the engine, as audit records state it."""

__version__ = "0.1.0"
