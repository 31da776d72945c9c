"""Graphs as people type them, a line at a time."""
