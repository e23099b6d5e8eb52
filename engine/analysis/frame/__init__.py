"""Plane frames in first and second order. x is to the right, y is up, and rotations are anticlockwise."""
