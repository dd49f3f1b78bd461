"""Oracles, generators and problem families that the tests share."""
