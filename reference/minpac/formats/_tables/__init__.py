"""Tables of arcs, of points, and matrices."""
