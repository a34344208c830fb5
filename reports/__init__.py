"""Stored results as tables and charts. Nothing here computes a result."""
