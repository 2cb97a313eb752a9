"""What is learned from annotated text, and how the results are scored."""
