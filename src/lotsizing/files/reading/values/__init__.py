"""What the stages hand on: cells with their heading, entries by field, records by item."""
