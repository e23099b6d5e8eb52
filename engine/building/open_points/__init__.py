"""The project's open points: the list, what closes them, and their chapter."""
