"""Reliability solvers on plain arrays. They know neither units nor formulas."""
