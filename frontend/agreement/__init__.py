"""Votes, consensus and how far the experts agree."""
