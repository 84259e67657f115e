# ---- Facts. The hypotheses and the negated goal are turned into clauses here, and the certificate must refute them.

class Fact:
    def __init__(self, table, hypotheses, goal, axioms, steps):
        self.table, self.names, self.axioms, self.steps = table, (hypotheses, goal), axioms, steps
        self.hypotheses, self.goal = table.read(hypotheses), table.read(goal)
        self.variables = sorted(set(self.variables_in([hypotheses, goal, axioms, steps], set())))
        self.ring = sp.ring(self.variables or ["x"], sp.ZZ)[0]
        values = table.read(self.variables)
        self.constants = [value if constant_sign(value) else None for value in values] or [None]

    def variables_in(self, item, seen):
        if isinstance(item, list):
            for part in item:
                yield from self.variables_in(part, seen)
        elif isinstance(item, str) and item in self.table.entries and item not in seen:
            seen.add(item)
            entry = self.table.entries[item]
            yield from [item] * (item[0] == "x")
            if item[0] == "p" or entry[0] not in ("law", "symbol", "function"):
                yield from self.variables_in(re.findall(r"x\d+", entry) if item[0] == "p" else entry, seen)

    @functools.cache
    def polynomial(self, name):
        return self.ring.from_dict({tuple(powers.get(x, 0) for x in self.variables) or (0,): c
                                    for c, powers in self.table.terms(self.table.entries[name])})

    def filled(self, data):
        if isinstance(data, list):
            return [self.filled(item) for item in data]
        return self.polynomial(data) if data in self.table.entries else data

    def clause(self, data):
        return join(data[0], map(self.clause, data[1:])) if isinstance(data[0], str) else literal(*data)

    def translated(self, name, holds):
        kind, *parts = self.table.entries[name]
        if kind == "law":
            return TRUE
        if kind != "sign":
            return join("all" if (kind == "all") == holds else "any", [self.translated(p, holds) for p in parts])
        top, below = self.filled(self.table.entries[parts[0]])
        if holds:
            return self.quotient(top, below, parts[1])
        poles = [self.without_root(factor, ZERO) for factor, _ in below[1]]
        return join("any", [*poles, self.quotient(top, below, ANY & ~parts[1])])

    def quotient(self, top, below, signs):
        """The denominator is not 0, and the quotient has one of the signs."""
        unit, factors = below
        if not signs or top.is_ground and not factors:
            return TRUE if times(bit(top.LC), bit(unit)) & signs else FALSE
        odd = math.prod((factor for factor, n in factors if n % 2), start=self.ring(1 if unit > 0 else -1))
        if signs == negated(signs) or odd.is_ground:
            sides = self.without_root(top, times(signs, bit(odd.LC)))
        else:
            sides = join("any", [join("all", [self.without_root(odd, side), self.without_root(top, times(signs, side))])
                                 for side in (POSITIVE, NEGATIVE)])
        return join("all", [*(self.without_root(factor, NONZERO) for factor, _ in factors), sides])

    def without_root(self, p, signs):
        """A condition on a + b sqrt(u) is one on a, b and a^2 - b^2 u, wherever u is not negative."""
        for i in sorted(indices(p)):
            kind, *parts = self.table.entries[self.variables[i]]
            if kind == "root" and parts[1] == 2 and self.constants[i] is None and p.degree(i) == 1:
                top, below = self.filled(self.table.entries[parts[0]])
                if len(top) > 1:
                    return self.with_square_root(*coefficients(p, i), top, below, signs)
        return literal(p, signs)

    def with_square_root(self, a, b, top, below, signs):
        def has(p, wanted):
            return self.quotient(p, (1, []), wanted)

        def norm(wanted):
            return self.quotient(a * a * expand(self.ring, below) - b * b * top, below, wanted)

        def above(side, holds):
            cases = [[(a, POSITIVE), (None, POSITIVE)], [(b, POSITIVE), (None, NEGATIVE)],
                     [(a, POSITIVE), (b, NONNEGATIVE)]]
            return join("any" if holds else "all", [join("all" if holds else "any", [
                norm(s if holds else ANY & ~s) if p is None else has(side * p, s if holds else ANY & ~s)
                for p, s in case]) for case in cases])
        meanings = {POSITIVE: lambda: above(1, True), NEGATIVE: lambda: above(-1, True),
                    NONNEGATIVE: lambda: above(-1, False), NONPOSITIVE: lambda: above(1, False), ANY: lambda: TRUE,
                    NONZERO: lambda: join("any", [norm(NONZERO), has(a * b, POSITIVE)]),
                    ZERO: lambda: join("all", [norm(ZERO), has(a * b, NONPOSITIVE)])}
        poles = [has(factor, ZERO) for factor, _ in below[1]]
        return join("any", [*poles, self.quotient(top, below, NEGATIVE), meanings[signs]()])

    def constant_sign(self, p):
        if p.is_ground or not any(self.constants) or any(self.constants[i] is None for i in indices(p)):
            return None
        return constant_sign(p.as_expr().xreplace({self.ring.symbols[i]: self.constants[i] for i in indices(p)}))

    def close(self, branch, steps):
        for rule, *arguments in steps:
            if branch.closed:
                break
            if rule not in INFERENCES:
                raise Rejected(f"there is no rule '{rule}'")
            branch = getattr(branch, rule)(*arguments)
        if not branch.closed:
            raise Rejected("no contradiction is reached")

    def of_roots(self):
        """Where its radicand is not negative, a root is not either, and its power is the radicand."""
        for x, name in zip(self.ring.gens, self.variables):
            kind, *parts = self.table.entries[name]
            if kind == "root":
                top, below = self.filled(self.table.entries[parts[0]])
                equation = literal(x ** parts[1] * expand(self.ring, below) - top, ZERO)
                real = join("all", [literal(x, NONNEGATIVE), equation])
                yield join("any", [*(literal(f, ZERO) for f, _ in below[1]), self.quotient(top, below, NEGATIVE), real])

    def formula_of(self, data):
        if data[0] in ("all", "any"):
            return junction(All if data[0] == "all" else Any, map(self.formula_of, data[1:]))
        return sign(self.table.read(data[0]), data[1])

    def confirmed_axioms(self):
        """Those of episym's that follow from the ones here. SymPy would take the square of any root for real."""
        values = {atom for value in self.table.read(self.variables) for atom in atoms_of(value)}
        entry = self.table.entries[self.names[0]]
        laws = [self.table.entries[name] for name in (entry[1:] if entry[0] == "all" else self.names[:1])]
        known = Known(*map(axioms_of, values), *(
            instances(part, self.table.read(law[1]), values)
            for law in laws if law[0] == "law" for part in self.table.formula(law).conjuncts))
        return [axiom for axiom in self.axioms if known.shows(self.formula_of(axiom)) and not any(
            self.table.entries[x][0] in ("root", "power", "largest") for x in self.variables_in(axiom, set()))]

    def refute(self, axioms):
        clauses = [self.translated(self.names[1], False), self.translated(self.names[0], True), *self.of_roots()]
        self.close(Branch(self, clauses + [*map(self.clause, self.filled(axioms))]), self.filled(self.steps))

    def replay(self):
        """Uses episym's axioms only if it must, and says so unless they were confirmed."""
        for axioms in (list, self.confirmed_axioms) if self.axioms else ():
            with contextlib.suppress(Rejected):
                return self.refute(axioms())
        self.refute(self.axioms)
        if self.axioms:
            raise OutOfReach("what a certificate supposes of roots, powers, logarithms or unknown functions")
