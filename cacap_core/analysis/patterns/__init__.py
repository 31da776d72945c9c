"""Algorithm 2 on trees that are given as patterns."""
