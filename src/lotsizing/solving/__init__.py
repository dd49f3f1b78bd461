"""Chooses a method and runs it, and says why it was chosen or why there is no plan."""
