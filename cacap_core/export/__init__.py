"""Stories, graphs and programs as files to take away."""
