"""Signs documents and verifies their signatures."""
