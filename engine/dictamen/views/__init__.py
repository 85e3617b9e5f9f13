"""What is told of each kind of result, as typed blocks. Nothing here knows how they are shown."""
