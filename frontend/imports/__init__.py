"""One flow for every import: choose a file or paste cells, check the preview, confirm."""
