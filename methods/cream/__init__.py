"""CREAM: the likeliest failure of a task, made more or less likely by nine conditions."""
