"""The tables that the jobs of several codes share."""
