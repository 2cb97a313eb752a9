"""Treebanks: collections of trees, and searching them."""
