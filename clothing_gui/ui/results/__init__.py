"""The result cards, views and charts."""
