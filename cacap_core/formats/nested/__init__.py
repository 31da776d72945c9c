"""Graphs as nested brackets: the JSON of other programs, literals and sets."""
