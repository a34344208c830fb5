"""Reading a report, and making its files."""
