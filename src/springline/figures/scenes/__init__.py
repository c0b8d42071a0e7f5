"""3D scenes as plain arrays, and the labels that go over them."""
