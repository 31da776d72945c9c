"""Trees for Algorithm 2, given by the subtrees that repeat in them."""
