"""The audit bundle, and erasing an expert's details."""
