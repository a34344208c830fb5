class UsageError(Exception):
    """Something the user can put right. It is shown without a traceback, with exit status 2."""
