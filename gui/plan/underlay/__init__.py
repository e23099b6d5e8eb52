"""The architect's drawing beneath the plan."""
