"""Learning probabilistic context-free grammars, from trees or from plain sentences."""
