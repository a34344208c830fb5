"""The pages of analysts and experts."""
