"""Whether a placed column or wall stands on the foundation."""

from gui.forms.simple import SwitchEditor


class FoundationSwitch(SwitchEditor):
    @property
    def idle(self) -> bool:
        """In the lowest storey they all do."""
        lowest = len(self.slot.document.project.floors) - 1
        return not any(self.slot.values) and all(root[1] == lowest for root in self.slot.subject.roots)
