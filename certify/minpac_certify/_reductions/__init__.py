"""The rules of docs/reductions.md. They see records, never JSON. What fails is rejected."""
