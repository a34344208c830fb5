"""Planning, opening and closing rounds."""
