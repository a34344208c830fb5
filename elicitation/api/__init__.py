"""The REST API: the same services and selectors as the pages, behind a bearer token."""
