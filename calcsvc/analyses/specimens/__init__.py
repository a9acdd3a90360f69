"""What tests on specimens and non-destructive readings say about a strength."""
