"""The checks of slabs, walls and panels of CLT, calculated for a strip 1 m wide."""
