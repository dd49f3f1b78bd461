"""The written proof's lemmas, and whole solutions, checked level by level on small problems."""
