"""Fixtures shared by all tests: real servers, mail, a browser."""
