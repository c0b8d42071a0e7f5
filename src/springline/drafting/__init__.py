"""Jobs to start from: blank, drafted from result files, or a copy of a sample."""
