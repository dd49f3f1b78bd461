"""Stage 1: from a file's bytes to sheets of text."""
