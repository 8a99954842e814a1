"""Proofs and reduction steps as data, their writer, and the call to the checker."""
