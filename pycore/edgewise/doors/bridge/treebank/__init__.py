"""The Treebank workspace."""
