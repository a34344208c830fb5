"""Experts, their invitations and their progress."""
