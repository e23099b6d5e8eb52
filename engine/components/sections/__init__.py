"""Rectangular timber sections, cold and after a fire."""
