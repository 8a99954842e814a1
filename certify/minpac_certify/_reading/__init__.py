"""From bytes to a graph and typed records. Whatever fails here is malformed."""
