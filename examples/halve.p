% Two is even: some number, added to itself, gives it.
cnf(zero, axiom, plus(zero, Y) = Y).
cnf(successor, axiom, plus(s(X), Y) = s(plus(X, Y))).
cnf(odd, negated_conjecture, plus(X, X) != s(s(zero))).
