"""From one job to one `Evaluation`."""
