"""The parts that the kinds' sketches are put together from."""
