"""The pages about the whole project, in their sections. A new one is a row in `SECTIONS`."""

from PySide6.QtWidgets import QWidget

from engine.model.project import SOURCE_FIELDS
from engine.text import T
from gui.document.open_project import Document
from gui.pages.page import Page, Section


def _overview(document: Document) -> QWidget:
    from gui.pages.overview import Overview

    return Overview()


def _points_view(document: Document) -> QWidget:
    from gui.pages.open_points.view import PointsView

    return PointsView(document)


def _annex_view(document: Document) -> QWidget:
    from gui.pages.annex import AnnexView

    return AnnexView(document)


def _confirming_view(document: Document) -> QWidget:
    from gui.pages.values_to_confirm import ConfirmingView

    return ConfirmingView(document)


def _connectors_view(document: Document) -> QWidget:
    from gui.pages.connectors import create_view

    return create_view(document)


def _i_joists_view(document: Document) -> QWidget:
    from gui.pages.i_joists import create_view

    return create_view(document)


def _materials_view(document: Document) -> QWidget:
    from gui.pages.materials import create_view

    return create_view(document)


def _site_view(document: Document) -> QWidget:
    from gui.pages.site import create_site_view

    return create_site_view(document)


def _area_loads_view(document: Document) -> QWidget:
    from gui.pages.site import AreaLoadsView

    return AreaLoadsView(document)


def _building_view(document: Document) -> QWidget:
    from gui.pages.building import create_view

    return create_view(document)


def _quantities_view(document: Document) -> QWidget:
    from gui.pages.quantities import QuantitiesView

    return QuantitiesView(document)


def _stock_view(document: Document) -> QWidget:
    from gui.pages.stock import StockView

    return StockView(document)


_NO_STABILITY = T("Tick Stability on the right for storey forces, overturning, sliding and earthquake screening.")

SECTIONS: tuple[Section, ...] = (
    Section(
        T("Project"),
        "project",
        (
            Page("project", T("Overview"), fields=("settings",), create_view=_overview),
            Page("annex", T("Annex values"), fields=("settings",), create_view=_annex_view),
            Page("confirm", T("Values to confirm"), create_view=_confirming_view),
            Page("basis", T("Design basis"), chapters=("basis",)),
            Page("points", T("Open points"), create_view=_points_view),
        ),
    ),
    Section(
        T("Products"),
        "materials",
        (
            Page("materials", T("Materials"), fields=("materials",), create_view=_materials_view),
            Page("size", T("Stock"), fields=("stock",), create_view=_stock_view),
            Page("connector", T("Connectors"), fields=("connectors",), create_view=_connectors_view),
            Page("i_joist", T("I-joists"), fields=("i_joists",), create_view=_i_joists_view),
        ),
    ),
    Section(
        T("Loads"),
        "loads",
        (
            Page("site", T("Site"), fields=("site",), create_view=_site_view),
            Page("loads", T("Area loads"), fields=SOURCE_FIELDS, create_view=_area_loads_view, wide_form=True),
        ),
    ),
    Section(
        T("Building"),
        "building",
        (
            Page("building", T("Load path"), create_view=_building_view),
            Page(
                "stability",
                T("Stability"),
                fields=("stability",),
                chapters=("stability",),
                empty=_NO_STABILITY,
                wide_form=True,
                verdict=lambda result: result.stability,
                open_points=lambda points: points.open_on(None),
            ),
            Page("anchors", T("Anchors"), chapters=("anchors",), empty=T("No wall or post is lifted or racked.")),
            Page("foundations", T("Foundations"), chapters=("foundations",), empty=T("There are no members yet.")),
            Page("quantities", T("Quantities"), fields=("carbon",), create_view=_quantities_view),
        ),
    ),
)
PAGES = tuple(page for section in SECTIONS for page in section.pages)


def section_of(page_id: str) -> Section:
    return next(section for section in SECTIONS if any(page.id == page_id for page in section.pages))
