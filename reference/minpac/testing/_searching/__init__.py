"""The phases in which the next case depends on the answers so far."""
