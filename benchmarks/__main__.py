"""`python -m benchmarks PART` prints that part's tables."""

import argparse
from importlib import import_module

if __name__ == "__main__":
    parser = argparse.ArgumentParser("python -m benchmarks")
    parts = (
        "solvers",
        "growth",
        "stepping",
        "waits",
        "legibility",
        "classroom",
        "site",
        "zoo",
        "links",
    )
    parser.add_argument("part", choices=parts)
    import_module(f"benchmarks.{parser.parse_args().part}").main()
