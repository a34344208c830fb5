"""The task tree editor."""
