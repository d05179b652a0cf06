"""Slow references, written from the definitions. They import nothing from exactsweep."""
