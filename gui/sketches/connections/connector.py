"""The sketch of catalogue connectors."""

from engine.components.fasteners.outlines import SIDE
from engine.design.results import MemberResult
from engine.drawing.shapes import Box, Drawing
from engine.members.connections.connector.design import ConnectorDetail
from engine.members.connections.connector.figure import connector_drawing
from engine.text import T
from gui.canvas import Handle, Scene, SketchView, Stage, field_knob
from gui.document.open_project import Document
from gui.sketches.components.connection import connection_view

_PIXELS_PER_CONNECTOR = 16.0


def create_view(document: Document) -> SketchView:
    return connection_view(document, _scene)


def _scene(result: MemberResult, stage: Stage) -> Scene:
    detail = result.detail
    if not isinstance(detail, ConnectorDetail):
        return Scene(Drawing(stage.width, stage.height))
    connector, length = detail.connector, detail.length
    drawing = connector_drawing(detail.product, detail.count, connector.faces, length, stage.width)
    if not (length and detail.product.width):
        return Scene(drawing)
    number = field_knob(connector, ("number",), 1 / _PIXELS_PER_CONNECTOR, value=detail.count)
    row = Box(SIDE, 84, stage.width - SIDE, 156)
    size = field_knob(connector, ("length",), value=length)
    return Scene(drawing, [Handle("number", T("the connectors"), row.centre, row, x=number, typed=[number, size])])
