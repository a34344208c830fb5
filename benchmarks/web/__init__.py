"""The application under load, on real servers that these benchmarks start on loopback."""
