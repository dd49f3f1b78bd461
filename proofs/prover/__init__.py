"""Runs plain Python on symbolic integers, and has Z3 close every path on which a claim fails."""
