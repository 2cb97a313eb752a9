"""Chunking: flat phrases over tagged words, found by rules or by a learned tagger."""
