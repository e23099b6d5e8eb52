"""Placed decks: their bands, what carries them, and what stands on them."""
