"""Engineering: SI arrays in, records out."""
