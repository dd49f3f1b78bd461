"""Reads the plan that a user brings: a table with an order column, or what `solve` wrote."""
