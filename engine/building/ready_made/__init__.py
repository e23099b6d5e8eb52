"""Members by the names that engineers give them: a few questions, then the member with its own loads, sized."""
