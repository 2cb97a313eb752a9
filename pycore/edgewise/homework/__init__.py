"""Homework: tasks, the kinds of question, hand-ins and their marking. See docs/homework.md."""
