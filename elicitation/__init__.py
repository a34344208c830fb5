"""Studies in the database: services write them, selectors read them, workers compute them."""
