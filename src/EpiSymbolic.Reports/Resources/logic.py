# ---- Logic: conditions on signs, and what plainly follows from some of them.
# A set of signs is a sum of the three bits below. A fourth says that the value may be undefined.

NEGATIVE, ZERO, NONPOSITIVE, POSITIVE, NONZERO, NONNEGATIVE, ANY, UNKNOWN = 1, 2, 3, 4, 5, 6, 7, 15


def bit(number):
    return NEGATIVE if number < 0 else POSITIVE if number > 0 else ZERO


def negated(signs):
    return signs & ~NONZERO | (POSITIVE if signs & NEGATIVE else 0) | (NEGATIVE if signs & POSITIVE else 0)


def times(a, b):
    return (b if a & POSITIVE else 0) | (negated(b) if a & NEGATIVE else 0) | a & ZERO


def plus(a, b):
    return (a | b) & NONZERO | (ZERO if a & negated(b) else 0)


def raised(signs, n):
    return POSITIVE if n == 0 else signs if n % 2 else signs & ZERO | (POSITIVE if signs & NONZERO else 0)


class Formula:
    def __and__(self, other):
        return all_of([self, other])

    def __or__(self, other):
        return any_of([self, other])

    def put(self, values):
        return self.map(lambda value: put(value, values)) if values else self

    @property
    def conjuncts(self):
        return self.parts if isinstance(self, All) else (self,)


@dataclasses.dataclass(frozen=True)
class Sign(Formula):
    """The value is defined, and has one of the signs."""
    value: sp.Expr
    signs: int

    def map(self, change):
        try:
            return sign(change(self.value), self.signs)
        except ZeroDivisionError:
            return NEVER

    def mentions(self, x):
        return depends(self.value, x)

    def __invert__(self):
        return any_of([sign(self.value, ANY & ~self.signs), *map(zero, divisors(self.value))])


@dataclasses.dataclass(frozen=True)
class Junction(Formula):
    parts: tuple

    def map(self, change):
        return junction(type(self), (part.map(change) for part in self.parts))

    def mentions(self, x):
        return any(part.mentions(x) for part in self.parts)

    def __invert__(self):
        return junction(Any if isinstance(self, All) else All, (~part for part in self.parts))


class All(Junction):
    pass


class Any(Junction):
    pass


@dataclasses.dataclass(frozen=True)
class Law(Formula):
    """The body holds throughout the domain. The bound symbols are `bound(0)`, `bound(1)`, ..., one for each state."""
    domain: Formula
    body: Formula

    def map(self, change):
        return Law(self.domain.map(change), self.body.map(change))

    def mentions(self, x):
        return self.domain.mentions(x) or self.body.mentions(x)


ALWAYS, NEVER = All(()), Any(())


@functools.cache
def bound(k):
    return sp.Dummy(f"state{k + 1}", real=True)


def for_all(states, domain, body):
    names = {x: bound(k) for k, x in enumerate(states)}
    return all_of(Law(domain.put(names), part.put(names)) for part in body.conjuncts)


def junction(kind, parts):
    flat = dict.fromkeys(each for part in parts for each in (part.parts if isinstance(part, kind) else [part]))
    decisive = NEVER if kind is All else ALWAYS
    return decisive if decisive in flat else next(iter(flat)) if len(flat) == 1 else kind(tuple(flat))


all_of, any_of = functools.partial(junction, All), functools.partial(junction, Any)


def truth(holds):
    return ALWAYS if holds else NEVER


@functools.cache
def constant_sign(value):
    if value.is_Rational:
        return bit(value)
    if not any(node.is_Symbol or hasattr(node, "unknown") for node in nodes(value)):
        return None if (found := sign_of(value)) is None else bit(found)
    return sign_of_residue(residues(value)[0]) if len(set(residues(value))) == 1 else None


def sign(value, signs):
    value = sp.sympify(value)
    if not signs or not has_value(value):
        return NEVER
    return truth(known & signs) if (known := constant_sign(value)) else Sign(value, signs)


def each_has(signs):
    return lambda *values: all_of(sign(value, signs) for value in values)


negative, zero, nonpositive, positive, nonzero, nonnegative = map(each_has, range(NEGATIVE, ANY))


def coincide(a, b):
    return zero(*(x - y for x, y in zip(a, b)))


def divisors(value):
    return [node.base for node in nodes(value) if node.is_Pow and node.exp.is_Rational and node.exp < 0]


def defined(*values):
    """No denominator is 0, and each root, logarithm and power is real."""
    def real(atom):
        if atom.is_Pow and not atom.exp.is_Rational:
            return nonnegative(atom.base) & (nonzero(atom.base) | nonnegative(atom.exp))
        return nonnegative(atom.base) if atom.is_Pow else positive(*atom.args) if isinstance(atom, sp.log) else ALWAYS
    values = [sp.sympify(value) for value in values]
    return all_of(nonzero(*divisors(value)) & all_of(map(real, atoms_of(value))) for value in values)


def conditions_in(formula):
    return [part for part in formula.conjuncts if isinstance(part, Sign)]


class Known:
    """Some formulas, and what follows by the rule of signs. With `deep`, also by factoring and by cases."""

    def __init__(self, *formulas, deep=False):
        self.formula, self.deep = all_of(formulas), deep
        self.by_shape, self.found = collections.defaultdict(list), {}
        self.conditions = conditions_in(self.formula)
        for condition in self.conditions:
            self.record(condition.value, condition.signs)
        for condition in self.conditions if deep else ():
            self.record_factors(condition)

    def record(self, value, signs):
        self.by_shape[shape(value)].append((value, signs))

    def record_factors(self, condition):
        """A product that is not 0 has no factor 0, and its sign and those of the others give that of a factor."""
        factors = [factor.as_base_exp() for factor in sp.Mul.make_args(factored(condition.value))]
        for k, (base, n) in enumerate(factors):
            if n.is_Integer and not base.is_Rational:
                rest = self.plain(sp.Mul(*(b**m for b, m in factors[:k] + factors[k + 1:])))
                signs = times(condition.signs, rest) if n % 2 and rest in (POSITIVE, NEGATIVE) else ANY
                self.record(base, signs & (ANY if n > 0 and condition.signs & ZERO else NONZERO))
        self.found.clear()

    def recorded(self, value):
        total = UNKNOWN
        for other, signs in self.by_shape.get(shape(value), ()):
            ratio = POSITIVE if other == value else constant_sign(value / other)
            total &= times(ratio, signs) if ratio else UNKNOWN
        return total

    def plain(self, value):
        if value not in self.found:
            self.found[value] = constant_sign(value) or self.recorded(value) & self.by_form(value)
        return self.found[value]

    def by_form(self, value):
        if value.is_Add or value.is_Mul:
            total = ZERO if value.is_Add else POSITIVE
            for part in value.args:
                if (signs := self.plain(part)) == UNKNOWN:
                    return UNKNOWN
                total = (plus if value.is_Add else times)(total, signs)
            return total
        if value.is_Pow:
            base, n = self.plain(value.base), value.exp
            if base == UNKNOWN or base & ZERO and not n.is_positive or base & NEGATIVE and not n.is_Integer:
                return UNKNOWN
            return raised(base, int(n)) if n.is_Integer else base
        if any(self.plain(argument) == UNKNOWN for argument in value.args):
            return UNKNOWN
        return {sp.exp: POSITIVE, sp.Abs: NONNEGATIVE, sp.log: UNKNOWN}.get(value.func, ANY)

    def has_sign(self, value, signs):
        if not self.plain(value) & ~signs:
            return True
        if not self.deep:
            return False
        if not self.plain(value) & self.plain(factored(value)) & ~signs:
            return True
        return is_irrational(value) and any(
            not times(bit(unit), c.signs) & ~signs and equal(value, unit * c.value)
            for c in self.conditions if is_irrational(c.value) for unit in (1, -1))

    @functools.cached_property
    def is_absurd(self):
        return self.formula == NEVER or any(not self.plain(c.value) for c in self.conditions)

    def shows(self, goal):
        if goal in self.formula.conjuncts:
            return True
        if isinstance(goal, All):
            return all(map(self.shows, goal.parts))
        if isinstance(goal, Law):
            return any(implies(law.body, goal.body) and Known(*self.conditions, goal.domain, deep=self.deep).shows(
                law.domain) for law in self.formula.conjuncts if isinstance(law, Law))
        if self.has_sign(goal.value, goal.signs) if isinstance(goal, Sign) else any(map(self.shows, goal.parts)):
            return True
        return self.is_absurd or any(self.by_cases(known, goal) for known in self.formula.conjuncts)

    def by_cases(self, known, goal):
        return isinstance(known, Any) and all(
            implies(part, goal) or self.deep and Known(*self.conditions, part, deep=True).shows(goal)
            for part in known.parts)


@functools.cache
def implies(a, b):
    return Known(a).shows(b)


def follows(given, goal):
    return implies(given, goal) or Known(given, deep=True).shows(goal)
