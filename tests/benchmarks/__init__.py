"""Speed, side by side with other ways to solve the same problems. Run by `make bench`."""
