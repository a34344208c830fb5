"""Sharing a study with colleagues."""
