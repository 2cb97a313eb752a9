"""Supertagging: guessing each word's CCG categories from its neighbours, before parsing."""
