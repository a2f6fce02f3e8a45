"""What stands around every page: the header, the line of keys and the words of a lesson."""
