"""What an expert sees through their personal link."""
