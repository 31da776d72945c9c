"""The course and the stories as static pages, which work from disk or from any web host."""
