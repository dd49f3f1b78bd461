"""Stage 3: a role for every column and row of a table."""
