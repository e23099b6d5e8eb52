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


def write_cabin(path):
    """8.4 by 6 m, with walls of 200 mm drawn by their faces, a partition, two windows and the roof's outline."""
    document = ezdxf.new("R2010", units=4)
    space = document.modelspace()
    walls = [(-100, -100, 8300, 5900), (100, 100, 8100, 5700), (4050, 100, 4150, 5700)]
    for x0, y0, x1, y1 in (*walls, (1100, -100, 2900, 100), (5500, -100, 6700, 100), (-600, -700, 8800, 6500)):
        space.add_lwpolyline([(x0, y0), (x1, y0), (x1, y1), (x0, y1)], close=True)
    document.saveas(path)
    return path
