"""What the Build page says about a drawing, and how the editor gets it."""
