"""The drawings that lie beneath the plan: reading them, placing them and snapping to them."""
