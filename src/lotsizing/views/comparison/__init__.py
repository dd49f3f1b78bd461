"""A comparison with the classic rules, for a terminal and as exact text."""
