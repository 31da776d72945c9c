"""Graphs in rows and columns: CSV, Markdown tables, matrices and workbooks."""
