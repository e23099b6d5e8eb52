"""Steel bars: the second set of checks on the statics of beams and posts."""
