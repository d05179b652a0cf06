"""Kinds of number, from doubles with error bounds to exact reals."""
