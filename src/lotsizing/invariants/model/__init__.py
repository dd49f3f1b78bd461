"""The problem as its fields state it. It knows nothing of any run, nor of the grid that a run chose."""
