"""Judging an answer against the certified optimum."""
