"""The small widgets that every screen is built from, with their theme, icons and painting."""
