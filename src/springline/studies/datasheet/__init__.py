"""The tables of a product's datasheet, in both systems of units. `product.datasheet` makes them."""
