"""Lessons, their tasks and exercises, and their text."""
