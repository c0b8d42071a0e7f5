"""An `Installation` held against the runs of a `Wall`. The way in is `review.review_runs`."""
