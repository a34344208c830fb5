"""Approving or rejecting a run."""
