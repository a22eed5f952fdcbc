% A monoid in which every element is its own inverse is commutative.
fof(associativity, axiom, ![X, Y, Z]: times(times(X, Y), Z) = times(X, times(Y, Z))).
fof(unit, axiom, ![X]: times(one, X) = X).
fof(involution, axiom, ![X]: times(X, X) = one).
fof(commutativity, conjecture, ![X, Y]: times(X, Y) = times(Y, X)).
