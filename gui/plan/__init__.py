"""The plan editor: a canvas that shows one storey, and the tools that draw on it."""
