# ---- Sign certificates. Each shows that some polynomial conditions (the hypotheses, and the negated goal) contradict
# one another. A clause is a Literal, ("all", ...) or ("any", ...).

TRUE, FALSE = ("all",), ("any",)
Literal = collections.namedtuple("Literal", "polynomial signs")


class Rejected(Failure):
    def __init__(self, step):
        super().__init__(f"a sign certificate is rejected ({step})")


def literal(p, signs):
    """Kept primitive, with a positive leading coefficient. The copy has no stale cached hash."""
    p = p.primitive()[1]
    return Literal((-p).copy(), negated(signs)) if p.LC < 0 else Literal(p.copy(), signs)


def join(kind, parts):
    flat = []
    for part in parts:
        if part == (FALSE if kind == "all" else TRUE):
            return part
        flat += part[1:] if not isinstance(part, Literal) and part[0] == kind else [part]
    return flat[0] if len(flat) == 1 else (kind, *flat)


def rewrite(clause, change):
    if isinstance(clause, Literal):
        return change(clause)
    return join(clause[0], (rewrite(part, change) for part in clause[1:]))


def literals_of(clause):
    return [clause] if isinstance(clause, Literal) else [each for part in clause[1:] for each in literals_of(part)]


def indices(p):
    return {i for i, degree in enumerate(p.degrees()) if degree > 0}


def expand(ring, product):
    return math.prod((factor**n for factor, n in product[1]), start=ring(product[0]))


class Branch:
    """All that is supposed in one case. It reasons by the rule of signs, term by term, and by nothing else."""

    def __init__(self, certificate, clauses):
        self.certificate, self.ring = certificate, certificate.ring
        self.closed, self.ranges, self.literals, self.alternatives = False, {}, {}, []
        self.suppose(join("all", clauses))
        while not self.closed and self.propagate():
            pass

    def bounds(self):
        return [Literal(self.ring.gens[i], signs) for i, signs in self.ranges.items()]

    def facts(self):
        return [Literal(*known) for known in self.literals.items()]

    def clauses(self):
        return [FALSE] if self.closed else self.bounds() + self.facts() + self.alternatives

    def of(self, clauses):
        return Branch(self.certificate, clauses)

    def adding(self, *clauses):
        return self.of(self.clauses() + list(clauses))

    def range_of(self, i):
        return self.certificate.constant_sign(self.ring.gens[i]) or self.ranges.get(i, ANY)

    def plain(self, p):
        if exact := self.certificate.constant_sign(p):
            return exact
        doubtful, total = [(i, signs) for i in indices(p) if (signs := self.range_of(i)) != POSITIVE], ZERO
        for monomial, coefficient in p.items():
            total = plus(total, functools.reduce(times, (raised(signs, monomial[i]) for i, signs in doubtful),
                                                 bit(coefficient)))
            if total == ANY:
                break
        return total

    def signs(self, p):
        unit = literal(p, POSITIVE)
        return self.plain(p) & times(self.literals.get(unit.polynomial, ANY), unit.signs)

    def signs_of_product(self, product):
        return functools.reduce(times, (raised(self.signs(factor), n) for factor, n in product[1]), bit(product[0]))

    def cases(self, factors, wanted):
        """The product of the factors has one of the wanted signs, as cases on the sign of each."""
        if wanted in (ANY, 0) or not factors:
            return TRUE if wanted & POSITIVE else FALSE
        (factor, n), rest = factors[0], factors[1:]
        possible = self.signs(factor)

        def case(some, then):
            if not possible & some:
                return FALSE
            return join("all", [TRUE if not possible & ~some else literal(factor, some), self.cases(rest, then)])
        zero = case(ZERO, ANY) if wanted & ZERO else FALSE
        if n % 2 == 0 or wanted == negated(wanted):
            return join("any", [zero, case(NONZERO | wanted & ZERO, wanted)])
        return join("any", [zero, case(POSITIVE, wanted), case(NEGATIVE, negated(wanted))])

    def suppose(self, clause):
        if not isinstance(clause, Literal):
            for part in clause[1:] if clause[0] == "all" else ():
                self.suppose(part)
            self.closed |= clause == FALSE
            self.alternatives += [clause] if clause[0] == "any" else []
        elif clause.polynomial.is_generator:
            (i,) = indices(clause.polynomial)
            self.ranges[i] = clause.signs & self.range_of(i)
            self.closed |= not self.ranges[i]
        else:
            self.literals[clause.polynomial] = clause.signs & self.literals.get(clause.polynomial, ANY)

    def propagate(self):
        for p, signs in list(self.literals.items()):
            if not (plain := self.plain(p)) & ~signs:
                del self.literals[p]
            else:
                self.literals[p] = signs & plain
                self.closed |= not signs & plain
        if self.closed:
            return False
        pending, self.alternatives = [self.merged(rewrite(clause, self.decided)) for clause in self.alternatives], []
        for clause in pending:
            self.suppose(clause)
        return any(isinstance(clause, Literal) or clause[0] == "all" and clause != TRUE for clause in pending)

    def decided(self, each):
        possible = self.signs(each.polynomial)
        return TRUE if not possible & ~each.signs else each if possible & each.signs else FALSE

    @staticmethod
    def merged(clause):
        parts = clause[1:] if not isinstance(clause, Literal) and clause[0] == "any" else ()
        if parts and all(isinstance(part, Literal) and part.polynomial == parts[0].polynomial for part in parts):
            return Literal(parts[0].polynomial, functools.reduce(operator.or_, (part.signs for part in parts)))
        return clause

    # The rules of inference. If this branch has a real solution, so has the one that a rule returns.

    def split(self, p, signs, steps):
        """The case in which p has these signs is contradictory."""
        self.certificate.close(self.adding(literal(p, signs)), steps)
        return self.adding(literal(p, ANY & ~signs))

    def factorise(self, *products):
        """Conditions on these products become conditions on their factors."""
        units = [(literal(expand(self.ring, product), POSITIVE), product) for product in products]
        table, ranges = {unit.polynomial: (unit.signs, product) for unit, product in units}, self.of(self.bounds())

        def change(each):
            if each.polynomial not in table:
                return each
            unit, (number, factors) = table[each.polynomial]
            return ranges.cases(factors, times(times(each.signs, unit), bit(number)))
        return self.of(rewrite(clause, change) for clause in self.clauses())

    def define(self, name, top, bottom):
        """A new variable names a quotient whose denominator is not 0."""
        used = [top, bottom] + [each.polynomial for clause in self.clauses() for each in literals_of(clause)]
        if self.signs(bottom) & ZERO or any(indices(name) & indices(p) for p in used):
            raise Rejected("define")
        return self.adding(literal(name, times(self.signs(top), self.signs(bottom))),
                           literal(name * bottom - top, ZERO))

    def eliminate(self, equation, variable):
        """Every polynomial is replaced by its remainder on division by an equation."""
        (index,) = indices(variable)
        lead = coefficients(equation, index)[-1]
        if equation.degree(index) < 1 or self.signs(equation) != ZERO or self.signs(lead) & ZERO:
            raise Rejected("eliminate")

        def change(each):
            if each.polynomial.degree(index) < 1:
                return each
            rest, power = remainder(each.polynomial, equation, index)
            if (scale := raised(self.signs(lead), power)) != NONZERO or each.signs == negated(each.signs):
                return literal(rest, times(each.signs, scale))
            return join("any", [join("all", [literal(lead, side), literal(rest, times(each.signs, side))])
                                for side in (POSITIVE, NEGATIVE)])
        kept = [literal(equation, ZERO)] if equation.degree(index) > 1 else []
        return self.of([rewrite(clause, change) for clause in self.clauses()] + kept)

    def combine(self, *products):
        """A sum of products has the sign that the rule of signs gives it."""
        total = sum((expand(self.ring, product) for product in products), self.ring.zero)
        signs = functools.reduce(plus, map(self.signs_of_product, products), ZERO)
        after = self.adding(literal(total, signs))
        if signs == NONNEGATIVE and after.signs(total) == ZERO:
            return after.adding(*(self.cases(factors, ZERO) for _, factors in products))
        return after

    def means(self, terms, mean):
        """The weighted inequality of arithmetic and geometric means, with its case of equality."""
        gap = expand(self.ring, (1, terms)) - mean ** sum(weight for _, weight in terms)
        if not terms or self.signs(gap) & NEGATIVE or any(n <= 0 or self.signs(term) & NEGATIVE for term, n in terms):
            raise Rejected("means")
        bracket = sum((weight * (term - mean) for term, weight in terms), self.ring.zero)
        equal = join("all", [literal(term - mean, ZERO) for term, _ in terms])
        return self.adding(literal(bracket, NONNEGATIVE), join("any", [literal(bracket, POSITIVE), equal]))

    def forget(self, *variables):
        gone = set().union(*map(indices, variables))
        return self.of(each for each in self.bounds() + self.facts() if not indices(each.polynomial) & gone)

    def drop(self, p):
        p = literal(p, ANY).polynomial
        return self.of(clause for clause in self.clauses() if not isinstance(clause, Literal) or clause.polynomial != p)

    def enumerate(self):
        """The equations have finitely many real solutions, and each breaks some condition."""
        equations = [each.polynomial for each in self.facts() if each.signs == ZERO]
        used = set().union(*map(indices, equations))
        if any(self.certificate.constants[i] is not None for i in used):
            raise OutOfReach("equations with irrational coefficients")
        conditions = [each for each in self.bounds() + self.facts() if indices(each.polynomial) <= used]
        nonzero = [each.polynomial.as_expr() for each in conditions
                   if each.polynomial.is_generator and not each.signs & ZERO]
        unknowns = [self.ring.symbols[i] for i in sorted(used)]
        return self.excluding(real_solutions([p.as_expr() for p in equations], unknowns, nonzero), conditions)

    def decompose(self):
        """No cell of a cylindrical algebraic decomposition satisfies the conditions. Redone here for one variable."""
        used = set().union(*(indices(each.polynomial) for each in self.facts()))
        if len(used) != 1 or self.certificate.constants[min(used)] is not None:
            raise OutOfReach("a cylindrical algebraic decomposition in several variables")
        conditions = [each for each in self.bounds() + self.facts() if indices(each.polynomial) == used]
        x = self.ring.symbols[min(used)]
        roots = sp.Poly(sp.Mul(*(each.polynomial.as_expr() for each in conditions)), x).sqf_part().real_roots()
        outside = [roots[0] - 1, roots[-1] + 1] if roots else [sp.S.Zero]
        between = outside + [(a + b) / 2 for a, b in zip(roots, roots[1:])]
        return self.excluding([{x: value} for value in roots + between], conditions)

    def excluding(self, points, conditions):
        for point in points:
            if all(bit(sign_of(each.polynomial.as_expr().xreplace(point))) & each.signs for each in conditions):
                raise Rejected("a solution remains")
        return self.of([FALSE])


INFERENCES = ("split", "factorise", "define", "eliminate", "combine", "means", "forget", "drop",
              "enumerate", "decompose")
