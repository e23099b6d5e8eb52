"""Plane frames, arches and trusses."""
