"""Rows and slabs as what others stand on."""
