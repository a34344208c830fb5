"""Choosing methods and setting them up."""
