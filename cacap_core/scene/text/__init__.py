"""Text that knows what it is made of: words, names, numbers, formulas, terms and mentions."""
