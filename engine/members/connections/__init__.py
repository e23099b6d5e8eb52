"""The checks of connections."""
