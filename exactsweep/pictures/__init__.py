"""Pictures of plain data, with matplotlib. Doubles are used freely: a picture decides nothing."""
