"""The hash chain, the audit bundle and their checks. Nothing here needs Django or a database."""
