"""Context-free grammars: their rules, notations and properties."""
