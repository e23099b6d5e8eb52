"""The checks of beams and columns."""
