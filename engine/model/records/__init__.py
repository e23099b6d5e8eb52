"""What every record stands on: its fields' metadata, and paths into it."""
