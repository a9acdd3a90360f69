"""One parsed formula gives the dimension, the value, the gradient and the typeset lines."""
