"""Finding the rows that a fractional solution violates."""
