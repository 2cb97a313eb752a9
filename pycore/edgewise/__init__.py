"""Edgewise: a visual parser playground."""
