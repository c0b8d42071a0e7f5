"""The job of each code, made of the tables that it uses."""
