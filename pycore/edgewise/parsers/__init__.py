"""The parsers. `registry` names them all."""
