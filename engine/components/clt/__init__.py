"""What slabs, walls, panels and towers share: layups, their strengths, charring and the panel check."""
