"""An office's table of snow and wind by municipality, read from CSV or xlsx."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Annotated

from engine import units
from engine.errors import LaftError, excerpt
from engine.model.basis.site import Site, SiteSnow, SiteWind
from engine.model.records.fields import Record, Spec, fields_of, record
from engine.model.validation import validate
from engine.storage.number_columns import NumberColumn, decimal_sign
from engine.storage.project_file import in_file
from engine.storage.sheets import Cell, Sheet, cell_text, read_sheets
from engine.text import Sym, T

# Each heading's letters and digits, without its unit.
_HEADINGS = {
    "name": r"kommune(navn)?|municipality|sted|place",
    "county": r"fylke(snavn)?|county",
    "s_k0": r"sk0?|(grunnverdi|karakteristisk)?snølast(påmark)?(sk0?)?|(ground)?snow(load)?",
    "H_g": r"hg|høydegrense(hg)?|heightlimit",
    "delta_s_k": r"(δ|d|delta)sk|(høyde)?tillegg",
    "s_k_max": r"skma(x|ks)",
    "v_b0": r"vb0|vref|(referanse)?vind(hastighet)?(vb0)?|wind(speed)?",
}
_UNIT = re.compile(r"[(\[](.*?)[)\]]|[\s_](k?n/m2|kg/m2|k?pa|m/s|km/[ht]|moh|m)$")
# Such a column may hold the addition for altitude, so it is never passed over.
_LOOKS_NEEDED = re.compile(r"[δd]?\W?s_?k\b|δ|h_?g\b|høyde|v_?b")
_KNOWN = "Kommune; Fylke; sk,0; Hg; Δsk; sk,maks; vb,0"
_SAME_UNIT = {"kpa": "kn/m2", "moh": "m", "kn/m2per100m": "kn/m2", "kn/m2pr100m": "kn/m2"}
_BLANKS = ("", "-", "–", "—")


@record
class Municipality(Record):
    name: Annotated[str, Spec(T("Name"))]
    snow: Annotated[SiteSnow | None, Spec(T("Snow"))] = None
    v_b0: Annotated[float | None, Spec(T("Reference wind speed"), "m/s", low=1, high=100)] = None

    def site(self, altitude: float | None, terrain: str | None) -> Site:
        """The wind is left out until the terrain is known."""
        wind = SiteWind(v_b0=self.v_b0, terrain=terrain) if self.v_b0 and terrain else None
        return Site(name=self.name, altitude=altitude, snow=self.snow, wind=wind)

    def filling(self, site: Site, altitude: float | None, terrain: str | None) -> Site:
        """The site with this table's values. What the table does not give, such as the exposure, stays."""
        new = self.site(altitude, terrain)
        snow, wind = new.snow or site.snow, new.wind or site.wind
        if new.snow and site.snow:
            snow = replace(new.snow, C_e=site.snow.C_e, C_t=site.snow.C_t)
        if new.wind and site.wind:
            wind = replace(site.wind, v_b0=new.wind.v_b0, terrain=new.wind.terrain)
        return replace(new, snow=snow, wind=wind)


def read_municipalities(path: Path) -> list[Municipality]:
    """The whole table, or LaftError with the line that is at fault."""
    try:
        found = [each for sheet in read_sheets(path, _score) for each in _on_sheet(sheet)]
        if not found:
            raise LaftError(T('needs rows under the headings "Kommune" and "sk,0" or "vb,0".'))
        named: dict[str, Municipality] = {}
        for each in found:
            if named.setdefault(each.name, each) != each:
                raise LaftError(T('"{name}" is listed twice, with different values.', name=excerpt(each.name)))
        return list(named.values())
    except LaftError as error:
        raise in_file(path, error) from None


def _folded(cell: Cell) -> str:
    return unicodedata.normalize("NFKC", cell_text(cell)).casefold().replace("∆", "δ").strip()


def _key(cell: Cell) -> str | None:
    # A Windows code page has no Δ, and saves it as a question mark.
    letters = re.sub(r"[\W_]", "", _UNIT.sub("", _folded(cell)).replace("?", "δ"))
    return next((key for key, pattern in _HEADINGS.items() if re.fullmatch(pattern, letters)), None)


def _score(row: Sequence[Cell]) -> int:
    return len(set(map(_key, row)) - {None})


def _on_sheet(sheet: Sheet) -> list[Municipality]:
    top = max(range(min(len(sheet.rows), 30)), key=lambda index: _score(sheet.rows[index]), default=None)
    header = [] if top is None else sheet.rows[top]
    keys = list(map(_key, header))
    if top is None or "name" not in keys or not {"s_k0", "v_b0"} & set(keys):
        return []
    for key, title in zip(keys, header, strict=True):
        if not key and _LOOKS_NEEDED.match(_folded(title)):
            cause = T('the heading "{name}" is not one of {known}.', name=excerpt(title), known=_KNOWN)
            raise LaftError(cause)
        if key and keys.count(key) > 1:
            raise LaftError(T('more than one column means "{name}".', name=excerpt(cell_text(title))))
    rows: dict[int, dict[str | None, Cell]] = {}
    for line, row in zip(sheet.lines[top + 1 :], sheet.rows[top + 1 :], strict=True):
        if len(row) > len(header):
            raise LaftError(T("line {n} has more cells than there are headings.", n=line))
        if row != header:
            rows[line] = {key: cell for key, cell in zip(keys, row, strict=False) if key and cell not in _BLANKS}
    numbers = _numbers({key: title for key, title in zip(keys, header, strict=True) if key}, rows, sheet.delimiter)
    # A row without numbers is a county's heading or a footnote.
    return [_municipality(line, rows[line], values) for line, values in numbers.items() if values]


def _numbers(
    titles: dict[str, Cell], rows: dict[int, dict[str | None, Cell]], delimiter: str
) -> dict[int, dict[str, float]]:
    fields = fields_of(SiteSnow) | fields_of(Municipality)
    filled = {key: [n for n in rows if key in rows[n]] for key in titles if key not in ("name", "county")}
    columns = {
        key: NumberColumn(cell_text(titles[key]), [rows[n][key] for n in lines], lines)
        for key, lines in filled.items()
        if lines
    }
    sign = decimal_sign(list(columns.values()), delimiter)
    numbers: dict[int, dict[str, float]] = {line: {} for line in rows}
    for key, column in columns.items():
        unit, stated = fields[key].spec.unit, _UNIT.search(_folded(titles[key]))
        written = re.sub(r"[\s.^]", "", stated[1] or stated[2] or "") if stated else ""
        if written and _SAME_UNIT.get(written, written) != unit.casefold():
            raise LaftError(T('"{name}" must be in {unit}.', name=excerpt(titles[key]), unit=units.printed(unit)))
        for line, value in zip(filled[key], column.values(sign), strict=True):
            numbers[line][key] = units.to_internal(float(value), unit)
    return numbers


def _municipality(line: int, row: dict[str | None, Cell], values: dict[str, float]) -> Municipality:
    try:
        if "name" not in row:
            raise LaftError(T("is missing."), ("name",))
        # Two counties can each have a municipality of one name.
        name = ", ".join(" ".join(cell_text(row[key]).split()) for key in ("name", "county") if key in row)
        v_b0, snow = values.pop("v_b0", None), None
        if values and "s_k0" not in values:
            raise LaftError(T("is missing."), ("s_k0",))
        if values:
            get = values.get
            snow = SiteSnow(s_k0=values["s_k0"], H_g=get("H_g"), delta_s_k=get("delta_s_k"), s_k_max=get("s_k_max"))
        validate(made := Municipality(name=unicodedata.normalize("NFC", name), snow=snow, v_b0=v_b0))
    except LaftError as error:
        raise LaftError(Sym("{line}: {cause}", line=T("line {n}", n=line), cause=error.words)) from None
    return made
