"""A connection's link offers the supports and joints that its member has."""

from typing import Any

from engine.building.connecting import support_titles
from engine.design.results import MemberResult
from engine.model.meshed.joints import joint_title
from gui.forms.inputs import Option
from gui.forms.simple import ChoiceEditor


class _PlaceEditor(ChoiceEditor):
    @property
    def followed(self) -> MemberResult | None:
        return self.slot.document.result.results.get(self.slot.owner.member)

    def titles(self) -> dict[Any, str]:
        raise NotImplementedError

    def options(self) -> list[Option]:
        return [(None, "–"), *self.titles().items()]

    def text_of(self, key: Any) -> str:
        return dict(self.options()).get(key, str(key))

    def depends_on(self) -> object:
        return self.text_of(self.slot.values[0])


class SupportEditor(_PlaceEditor):
    def titles(self) -> dict[Any, str]:
        supports = support_titles(self.followed.member) if self.followed else {}
        return {number: str(title) for number, title in supports.items()}


class JointEditor(_PlaceEditor):
    """A member's joints are known once it is analysed."""

    def titles(self) -> dict[Any, str]:
        return {key: str(joint.title) for key, joint in self.followed.joints.items()} if self.followed else {}

    def text_of(self, key: Any) -> str:
        return (self.titles().get(key) or str(joint_title(key))) if key else "–"

    @property
    def idle(self) -> bool:
        return not any(self.slot.values) and not self.titles()
