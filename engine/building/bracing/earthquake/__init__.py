"""Earthquake design of a placed building for low dissipation, on the stiffness matrix of its bracing."""
