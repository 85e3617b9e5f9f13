"""The JSON of each kind of result, with its declared shape."""
