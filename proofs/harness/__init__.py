"""Builds the Coq development, and holds its extracted definitions against the Python."""
