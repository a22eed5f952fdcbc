% A left inverse need not be a right inverse.
fof(left, axiom, ![X]: decode(encode(X)) = X).
fof(right, conjecture, ![X]: encode(decode(encode(decode(X)))) = X).
