"""Stage 2: where each table is on its sheet."""
