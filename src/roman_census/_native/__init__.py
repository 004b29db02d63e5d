"""The compiled inner loops. They work on the integers 0..n-1 and know no labels."""
