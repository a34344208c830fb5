"""Results and their working."""
