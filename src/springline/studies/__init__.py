"""Many evaluations: batches, studies, fill heights, and tables of bearing and loads."""
