"""Stage 6: one draft for each item, from every table that speaks of it."""
