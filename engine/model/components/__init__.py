"""The records and base classes that several member kinds are made of."""
