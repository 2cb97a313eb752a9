"""Packed parse forests, and the passes over them."""
