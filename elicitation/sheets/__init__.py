"""Spreadsheets as people keep them. Reading one needs no database and no Django settings."""
