"""The sketches of towers, wall panels and slab panels, analysed with shell elements."""
