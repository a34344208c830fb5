"""The list of studies, starting one, and its overview."""
