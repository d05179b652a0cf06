"""The operations of which formulas and computed real numbers are made.

An input and the difference of two inputs are a formula's *leaves*. The second operand of a root is
its degree, and an operation with one operand has it twice.
"""

INPUT, DIFFERENCE, CONSTANT, ADD, SUBTRACT, MULTIPLY, DIVIDE, ROOT, MAGNITUDE, SIGN = range(10)
