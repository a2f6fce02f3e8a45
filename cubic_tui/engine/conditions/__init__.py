"""The conditions that a run can ask for, one in each file."""
