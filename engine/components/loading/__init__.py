"""A member's loads, from their names and cases to their places, tables and uplift."""
