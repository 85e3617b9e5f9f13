"""From a file's bytes to grids of what its author sees. Nothing here knows a field."""
