"""File > Import: an IFC model's proposed members, for the user to accept."""
