"""What the player needs for a what-if: the drawing to edit, and what an edit has changed."""
