"""What one cell means: a header, a number, a period's label, a unit."""
