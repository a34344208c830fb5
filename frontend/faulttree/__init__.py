"""Building a fault tree, and reading its solution."""
