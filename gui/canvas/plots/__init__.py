"""Live diagrams: pyqtgraph zooms, pans and links the axes of a drawing that the engine makes."""
