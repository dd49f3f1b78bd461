"""The problem: its fields, their validation, the errors and the scaling to integers."""
