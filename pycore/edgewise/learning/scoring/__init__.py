"""PARSEVAL, as EVALB computes it, and the evaluation of parsers on held-out trees."""
