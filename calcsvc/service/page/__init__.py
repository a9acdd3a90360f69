"""What only the web page needs. Its routes, under /page/, are private and may change in any release."""
