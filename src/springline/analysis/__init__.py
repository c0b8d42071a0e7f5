"""From a job's `[model]` to a mesh, load cases and their results, in no solver's terms."""
