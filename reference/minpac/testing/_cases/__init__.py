"""The questions that a program is asked, and where they come from."""
