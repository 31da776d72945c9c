"""The chapters of the analysis, each a story on the user's instance."""
