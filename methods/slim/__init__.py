"""SLIM, the success likelihood index method (Embrey et al. 1984)."""
