"""The risk matrix, measures and approval."""
