"""Two assessments or two runs, side by side."""
