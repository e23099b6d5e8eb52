"""The placed members as an IFC model or as DXF plans."""
