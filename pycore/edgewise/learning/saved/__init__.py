"""Trained parsers that need no treebank, and their files. docs/models.md gives the format."""
