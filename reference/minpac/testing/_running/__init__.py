"""Running a program on one case, and reading what it prints."""
