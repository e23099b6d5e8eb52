"""From an IFC model to proposed members, and from those that are accepted to a project."""
