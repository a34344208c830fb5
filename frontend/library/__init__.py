"""The organisation's own tables, factors and scales."""
