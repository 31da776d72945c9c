"""One file for each page. Each has a `render()`."""
