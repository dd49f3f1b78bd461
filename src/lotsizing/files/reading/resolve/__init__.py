"""Stage 7: from an item's draft to its problem."""
