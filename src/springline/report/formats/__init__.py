"""A renderer for each format. Each takes a `Document`, and knows no engineering."""
