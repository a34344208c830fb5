"""The pictures and documents of a scenario."""
