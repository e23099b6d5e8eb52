"""The building's outside: its size, its roofs and steps, and its outer walls. `exposing` loads shapely on need."""
