"""What the connection kinds share: their design cases, fasteners, groups, steel and drawings."""
