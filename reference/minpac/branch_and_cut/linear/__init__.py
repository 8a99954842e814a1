"""The linear relaxation, in floating point."""
