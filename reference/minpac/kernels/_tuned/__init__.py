"""Code that is written for speed. The paper has none of it."""
