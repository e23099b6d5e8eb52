"""Floors and roofs as diaphragms, under the forces that the bracing has found."""
