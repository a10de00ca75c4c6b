"""The report: what its pages hold, and how Excel draws them."""
