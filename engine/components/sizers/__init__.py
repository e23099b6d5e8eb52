"""What the kinds that can be sized share: the stock, and what each tells the search."""
