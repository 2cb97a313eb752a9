"""What every layer needs: diagnostics, limits, progress and text decoding."""
