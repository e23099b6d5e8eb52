"""The sketches of beams and columns."""
