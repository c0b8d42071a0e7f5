"""The job of each kind of conduit."""
