"""Stage 5: a table's cells, by item and field."""
