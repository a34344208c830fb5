"""Intervals, and the influence of each expert."""
