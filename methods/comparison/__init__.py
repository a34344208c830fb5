"""Two assessments, or two runs, side by side. These read results and change none."""
