"""Tapered, curved and pitched cambered beams, by EN 1995-1-1 6.4."""
