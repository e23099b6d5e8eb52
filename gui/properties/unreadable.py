"""Mend a member that could not be read, as the text it has in the file."""

from dataclasses import replace

from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import QPlainTextEdit, QPushButton, QWidget

from engine.errors import LaftError
from engine.model.edits.editing import with_edit
from engine.model.member import UnreadableMember
from engine.model.records.comments import Comments
from engine.model.records.paths import with_value
from engine.storage.commented_records import with_comments
from engine.storage.decoding import decode_member
from engine.storage.encoding import encode, to_toml
from engine.storage.parsing import parse_toml
from engine.storage.toml_comments import comments_in
from engine.text import T, tr
from gui.controls.basic import WordsLabel, column
from gui.document.open_project import Document


class SourceEditor(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._member: UnreadableMember | None = None
        self.text = QPlainTextEdit()
        self.text.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self.text.setMinimumHeight(340)
        self.text.setTabChangesFocus(True)
        self.fault_label = WordsLabel(role="fail")
        self.button = QPushButton(tr("Read again"))
        self.button.clicked.connect(self._read)
        advice = WordsLabel(T("This is the member as it stands in the file. Correct it here."), "note")
        column(self, advice, self.text, self.fault_label, self.button, spacing=8)

    def show_member(self, member: UnreadableMember) -> None:
        if member is not self._member:
            self._member = member
            self.text.setPlainText(to_toml(encode(member), headings=False, comments=member.file_comments))
            self.fault_label.tell(member.cause)

    def _read(self) -> None:
        assert self._member is not None
        document = self._document
        path = document.path_of(self._member.name)
        try:
            text, heading = self.text.toPlainText(), self._member.file_comments or Comments()
            member = decode_member(parse_toml(text))
            comments = replace(comments_in(text) or Comments(), above=heading.above, beside=heading.beside)
            member = with_comments(member, comments)
            project = with_value(with_edit(document.committed, path, ("name",), member.name), path, member)
            document.commit(project, tr("Mend member"), (member.name,))
        except LaftError as error:
            self.fault_label.tell(error.words)
