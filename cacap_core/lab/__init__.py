"""What the Lab says about a tree or a network, and its edits of patterns."""
