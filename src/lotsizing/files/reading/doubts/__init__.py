"""Stage 4: what is in doubt about a table's layout."""
