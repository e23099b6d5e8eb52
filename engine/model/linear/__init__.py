"""What is entered of beams and columns."""
