"""What columns and wall strips share: loading, statics, reactions and their tables."""
