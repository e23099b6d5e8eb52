"""From members that are placed in plan to the ordinary linked members that are checked."""
