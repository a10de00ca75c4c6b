"""At a rate of 100% every category goes whole to one product, so each product is a knapsack to pack."""
