"""Catalogue connectors."""

from engine.members.connections.connector.design import check

__all__ = ["check"]
