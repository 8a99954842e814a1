"""Making the case of a fault small."""
