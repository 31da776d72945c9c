"""The file formats of other programs. Nearly all name themselves in their first line."""
