"""The terminal and the process's streams: what commands print, and how they end."""
