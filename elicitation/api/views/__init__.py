"""One module for each part of the API, with the shapes of its requests and replies."""
