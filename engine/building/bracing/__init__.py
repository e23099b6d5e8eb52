"""The building's bracing: one stiffness matrix that shares the horizontal loads between walls and bays."""
