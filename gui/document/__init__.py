"""The open project, its background analyses, and the views that follow it."""
