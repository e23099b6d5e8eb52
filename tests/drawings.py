"""An architect's drawings, as files."""

import ezdxf


def write_bungalow(path, width=696, units=4, origin=(0, 0)):
    """Drawn in inches, 58 by 47 feet, whatever its header says. A post stands at (240, 120)."""
    document = ezdxf.new("R2010", units=units)
    document.layers.add("Old").off()
    space, (x, y) = document.modelspace(), origin
    corners = [(x, y), (x + width, y), (x + width, y + 564), (x, y + 564)]
    space.add_lwpolyline(corners, close=True, dxfattribs={"layer": "Walls"})
    space.add_line((x + 100, y + 300), (x + 200, y + 300), dxfattribs={"layer": "Old"})
    space.add_text("Living", height=12, dxfattribs={"layer": "Rooms", "insert": (x + 400, y + 400)})
    document.blocks.new("Post").add_line((0, 0), (40, 0))
    space.add_blockref("Post", (x + 240, y + 120), dxfattribs={"layer": "Posts", "rotation": 90})
    document.saveas(path)
    return path
