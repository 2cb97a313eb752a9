"""Combinatory Categorial Grammar: lexicons, combinators, and parsing by CKY and A*."""
