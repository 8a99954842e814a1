"""The choices that remain, the rows over them, and the exact bound that rows give."""
