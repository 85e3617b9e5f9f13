"""Results as columns, one row for each case or structure."""
