"""An edition and typed columns in, results and their trace out."""
