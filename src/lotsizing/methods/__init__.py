"""The algorithms, on integers only: the fast method, the general method and the naive baseline."""
