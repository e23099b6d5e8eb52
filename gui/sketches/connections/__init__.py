"""The sketches of connections."""
