"""The plant's own measurements, and the inputs that follow from them."""
