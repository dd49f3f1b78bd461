"""Solving, solutions and time travel, in the user's units."""
