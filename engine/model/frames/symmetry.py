"""Which of a frame's nodes and bars mirror each other."""

from engine.model.frames.frame import Frame

# In mm.
_ALIKE = 1.5


def mirrored_nodes(frame: Frame) -> dict[str, str]:
    """Each node's image, which on the axis is itself. Empty unless all the nodes and bars have one."""
    twice, images = sum(frame.extent), {}
    for node in frame.nodes:
        found = (n for n in frame.nodes if abs(n.y - node.y) < _ALIKE and abs(n.x + node.x - twice) < _ALIKE)
        if (image := next(found, None)) is None:
            return {}
        images[node.name] = image.name
    joined = {frozenset((bar.start, bar.end)) for bar in frame.bars}
    return images if all(frozenset(images.get(name) for name in ends) in joined for ends in joined) else {}


def mirrored_bars(frame: Frame) -> dict[int, int]:
    images = mirrored_nodes(frame)
    between = {frozenset((bar.start, bar.end)): index for index, bar in enumerate(frame.bars)}
    return {i: between[frozenset((images[b.start], images[b.end]))] for i, b in enumerate(frame.bars) if images}
