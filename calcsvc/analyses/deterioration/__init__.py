"""Members that lose strength: reliability against time, repairs, and residual service life."""
