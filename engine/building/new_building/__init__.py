"""A whole placed, loaded and sized building, from a few answers."""
