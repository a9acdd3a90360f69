"""Compares printed values with recomputed ones, and finds where a calculation first goes wrong."""
