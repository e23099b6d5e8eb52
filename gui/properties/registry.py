"""Which editor a field gets. It goes by what the field holds, so a new member kind needs no row."""

from collections.abc import Callable

from engine.model.basis.sources import BuildUp, BuildUpLayer, LoadSource
from engine.model.basis.stability import Stability
from engine.model.components.layup import Layer
from engine.model.connections.base import Link
from engine.model.connections.products import ConnectorProduct
from engine.model.frames.frame import Frame
from engine.model.member import Member
from engine.model.placing import PlacedMember
from engine.model.project import Override
from engine.model.records.fields import Record
from engine.model.sizing import Stock
from gui.forms.editor import Editor, EditorFor
from gui.forms.note import NoteEditor
from gui.forms.simple import SwitchEditor, TextEditor
from gui.forms.standard import standard_editor
from gui.forms.subject import Slot
from gui.properties.build_ups import BuildUpTable, LayerTable
from gui.properties.connectors import ConnectorTable
from gui.properties.forces import ForcesNote
from gui.properties.foundation import FoundationSwitch
from gui.properties.layups.editor import LayersEditor
from gui.properties.link import JointEditor, SupportEditor
from gui.properties.project import LoadTable, OverridesEditor, StabilityEditor

# For any field that holds records of this class, or of a subclass.
_BY_CONTENT: dict[type, Callable[[Slot, EditorFor], Editor]] = {
    Layer: LayersEditor,
    LoadSource: LoadTable,
    BuildUp: BuildUpTable,
    BuildUpLayer: LayerTable,
    ConnectorProduct: ConnectorTable,
    Override: OverridesEditor,
    Stability: StabilityEditor,
}
_BY_NAME: dict[tuple[type, str], Callable[[Slot], Editor]] = {
    (Member, "note"): NoteEditor,
    (PlacedMember, "foundation"): FoundationSwitch,
    # An arch needs it in the lowest storey too.
    (Frame, "foundation"): SwitchEditor,
    (Link, "support"): SupportEditor,
    (Link, "joint"): JointEditor,
    # A stock list is long, and quicker to type as one line with semicolons.
    **{(Stock, name): TextEditor for name in ("widths", "depths", "layups")},
}


def editor_for(record_type: type[Record], slot: Slot) -> Editor:
    field = slot.field
    if field.spec.bulky:
        return ForcesNote(slot)
    for owner in record_type.__mro__:
        if named := _BY_NAME.get((owner, field.name)):
            return named(slot)
    create = next((_BY_CONTENT[held] for held in field.type.__mro__ if held in _BY_CONTENT), standard_editor)
    return create(slot, editor_for)
