"""What `solve` returns: solutions, plans and stations."""
