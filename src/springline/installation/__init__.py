"""What is buried, in what ground and under what loads: `site.Installation`, resolved once."""
