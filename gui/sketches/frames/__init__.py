"""The sketches of plane frames."""
