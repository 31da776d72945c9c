"""Imports the whole app. Each file that Streamlit runs imports this before any other part.

On a cold server, sessions start in threads of their own and on different pages. Python locks a
module before its package, so two threads that enter one package by different modules can deadlock,
or see it half made. Here the later threads wait for the first.
"""

import gc
from importlib import import_module
from pathlib import Path

# The modules, and later each story, are many small objects that hold hardly any cycles. Python's
# default would search them all for cycles again and again.
gc.set_threshold(50_000)
for _page in sorted(Path(__file__).parent.parent.glob("[!_]*.py")):
    import_module(f"pages.{_page.stem}")
gc.freeze()
