"""What is entered of towers, wall panels and slab panels, analysed with shell elements."""
