"""Solve, decide and check: the choice of algorithm, the pipeline, and its results."""
