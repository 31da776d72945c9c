"""Searching for instances on which an objective is large."""
