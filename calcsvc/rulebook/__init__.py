"""Loads and validates the rules: codes, checks and stochastic models."""
