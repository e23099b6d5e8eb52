"""What beams and slab strips share: loading, statics, deflection and reactions."""
