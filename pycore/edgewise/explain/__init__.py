"""Explanations: why a sentence has no parse or several, and what else a grammar accepts."""
