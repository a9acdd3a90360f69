"""Numbers and units as people type them, and as a sheet prints them."""
