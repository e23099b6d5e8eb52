"""Other programs' files, in and out. IfcOpenShell and ezdxf are slow to load, so they are imported on first need."""
