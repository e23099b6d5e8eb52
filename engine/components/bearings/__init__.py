"""Compression across the grain, wherever one member presses on another."""
