"""Pictures of an `Evaluation`. Nothing here computes any engineering.

`single.figure` draws one and `gallery` writes a set. Both find a chart by name in `catalogue`, and
each chart draws itself on a `page.Page` of any width.
"""
