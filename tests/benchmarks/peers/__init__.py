"""Other ways to solve the benchmark problems. Each takes their fields, and returns a cost and the orders."""
