"""The parts that the member kinds' calculations are put together from."""
