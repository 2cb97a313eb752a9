"""The methods of the Homework workspace."""
