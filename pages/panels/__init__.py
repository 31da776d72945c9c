"""The parts that one page alone uses, each named after its page."""
