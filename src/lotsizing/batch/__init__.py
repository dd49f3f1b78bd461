"""Many items in one run: in chunks, on any executor, and back in the order given."""
