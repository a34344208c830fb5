"""Fault trees, whose events can take their probabilities from assessed tasks."""
