"""Evidence fusion: shares from the belief that experts place on items and sets of items."""
