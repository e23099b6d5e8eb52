"""The list of open points, and what closes them."""
