import os

# Tests run in parallel already, and NumPy's own threads would only compete with them.
os.environ.setdefault("OMP_NUM_THREADS", "1")
