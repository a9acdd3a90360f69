"""Reads and validates assessment files, and runs their members in batches."""
