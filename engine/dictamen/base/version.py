"""The version of the engine, as audit records state it."""

__version__ = "0.2.0"
