"""The methods that groups and their subsets share, one kind of question to a file."""
