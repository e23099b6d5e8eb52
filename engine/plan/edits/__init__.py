"""Pure functions that draw and change the plan. Each takes a project and gives a new one."""
