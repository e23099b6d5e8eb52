"""The sketch of a slab, with its vibration and the stresses through its thickness below the diagrams."""

from engine.components.clt.figures import draw_stresses, stress_rows
from engine.design.results import MemberResult
from engine.drawing.labels import Labels
from engine.drawing.palette import utilisation_ink
from engine.drawing.shapes import Box, Ink, Label, Path
from engine.members.clt_strips.slab.detail import SlabDetail
from engine.members.clt_strips.slab.profile import profile_of
from engine.model.clt_strips.slab import Slab
from gui.canvas import Scene, SketchView, Stage, field_knob
from gui.document.open_project import Document
from gui.sketches.components.spanning import spanning_scene

_STRESS_HEIGHT, _LINE_HEIGHT = 150.0, 21.0


def create_view(document: Document) -> SketchView:
    return SketchView(document, _scene)


def _scene(result: MemberResult, stage: Stage) -> Scene:
    slab, detail = result.member, result.detail if isinstance(result.detail, SlabDetail) else None
    assert isinstance(slab, Slab)
    section = [field_knob(slab, ("layers", index, "t")) for index in range(len(slab.layers))]
    if not isinstance(detail, SlabDetail):
        return spanning_scene(result, stage, profile_of(slab), None, section)
    states = detail.stressed(stage.check.x if stage.check else None)
    vibration = detail.vibration.decisive
    line = _LINE_HEIGHT if detail.vibration.entries else 0.0
    height = line + _STRESS_HEIGHT * stress_rows(states, stage.width)
    scene = spanning_scene(result, stage, profile_of(slab), detail.statics, section, spare=height)
    drawing, top = scene.drawing, scene.drawing.height
    drawing.height += height
    drawing.add(*(Path([(12, y), (stage.width - 12, y)], Ink.FAINT) for y in {top, top + line}))
    if vibration:
        check, figures = vibration
        title = Labels(drawing).add(
            Label((12, top + 14), check.topic.title, utilisation_ink(check.utilisation), 10, bold=True)
        )
        drawing.add(Label((title.right + 6, top + 14), figures, Ink.MUTED, 10))
    draw_stresses(drawing, Box(0, top + line, stage.width, drawing.height), detail.cold, states)
    return scene
