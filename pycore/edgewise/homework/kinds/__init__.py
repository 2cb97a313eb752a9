"""The kinds of question, one module for each form of answer."""
