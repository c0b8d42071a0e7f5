"""From one job to one `Evaluation`. The way in is `design.Design`."""
