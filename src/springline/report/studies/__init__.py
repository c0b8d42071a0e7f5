"""The blocks and documents of studies, fill heights, bearing and loads."""
