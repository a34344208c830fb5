"""Weights from pairwise comparisons, crisp and fuzzy. HEART and SLIM both use them."""
