"""The lists that cases draw on: where each one comes from, and its rows as typed columns."""
