"""Write a law as a paper would, in text and in LaTeX at once."""
