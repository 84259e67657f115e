# ---- Where compact invariant sets lie, such as limit sets, periodic orbits and equilibria.

@dataclasses.dataclass
class Enclosure:
    """The states at which the pinned ones have their values, and a formula holds with those put in."""
    known: Formula
    pinned: dict = dataclasses.field(default_factory=dict)

    @staticmethod
    def of(record):
        return Enclosure(record.Known, record.Pinned.Eliminated)

    def record(self):
        return Record("Enclosure", Known=self.known, Pinned=Record("Plane", Eliminated=self.pinned))

    def adding(self, more):
        return Enclosure(self.known & more.put(self.pinned), self.pinned)

    def pin(self, must, values):
        """For an invariant subset on which these states are constant, so that their rates are 0."""
        values = {x: sp.sympify(v) for x, v in values.items() if x not in self.pinned}
        must.hold("only states are pinned", set(values) <= set(must.system.states))
        must.constant(*values.values())
        return Enclosure(self.known.put(values), {**self.pinned, **values}).adding(zero(*map(must.system.rate, values)))

    def fix(self, must, g, value):
        is_free = g in must.system.states and g not in self.pinned
        return self.pin(must, {g: value}) if is_free else self.adding(zero(g - value))

    def prove(self, must, hypothesis, goal, where=ALWAYS):
        must.prove(hypothesis, goal.put(self.pinned), self.adding(where).known)

    def lies_in(self, must, record):
        self.prove(must, "the premise is about this set", equations_of(record.Pinned.Eliminated) & record.Known)


def narrowed(must, premise, enclosure):
    known = must.have(premise, "Narrows")
    enclosure.lies_in(must, known.From)
    return Enclosure.of(known.To)


def narrows_to(must, premise, enclosure, point):
    """The set has no compact invariant subset but the point, or none at all if that is None."""
    goal = coincide(must.system.states, point) if point else NEVER
    narrowed(must, premise, enclosure).prove(must, "no other invariant set is left", goal)


def narrowing(function):
    """A rule that says more of the invariant sets than its premise does."""
    @functools.wraps(function)
    def conclude(must, w):
        known = must.have(w.Earlier, "Narrows")
        return known.replaced(To=function(must, w, Enclosure.of(known.To)).record())
    return rule(conclude)


@rule
def any_invariant_set(must, w):
    must.constant(*plane_of(must, w.Set.Pinned).values())
    Enclosure.of(w.Set).prove(must, "the equations are continuous", must.system.continuous)
    return Record("Narrows", From=w.Set, To=w.Set)


@rule
def restriction(must, w):
    known = must.have(w.Earlier, "Narrows")
    part = w.Part.put(known.From.Pinned.Eliminated)
    start, end = (Enclosure.of(each).adding(part).record() for each in (known.From, known.To))
    return Record("Narrows", From=start, To=end)


@narrowing
def constancy(must, w, where):
    where.prove(must, "the states have these values", equations_of(w.Values) & defined(*w.Values.values()))
    return where.pin(must, w.Values)


@narrowing
def extremum(must, w, where):
    limit = sign(w.Function - w.Level, w.Side)
    must.hold("the function is linear, and the bound an interval",
              must.system.is_affine(w.Function) and w.Side != NONZERO)
    must.constant(w.Level)
    where.prove(must, "the function is defined", defined(w.Function, w.Level))
    where.prove(must, "the bound holds where the derivative is 0", limit, zero(must.system.rate(w.Function)))
    return where.fix(must, w.Function, w.Level) if w.Side == ZERO else where.adding(limit)


@narrowing
def off_the_face(must, w, where):
    must.hold("the face is one of states", set(w.States) <= set(must.system.states))
    where.prove(must, "the states are nonnegative", nonnegative(*w.States))
    for k, goal in enumerate([*map(zero, w.States[1:]), NEVER], 1):
        resting = zero(*w.States[:k], *map(must.system.rate, w.States[:k]))
        where.prove(must, "the states cannot all rest at 0", goal, resting)
    return where.adding(positive(w.States[0]))


@narrowing
def linear_comparison(must, w, where):
    m = must.have(w.Eigenvalues, "Abscissa").Matrix
    must.constant(*m)
    has_abscissa(must, w.Eigenvalues, m, NONPOSITIVE if w.NeverExact else NEGATIVE)
    slack = m * sp.Matrix(w.States) - sp.Matrix([must.system.rate(x) for x in w.States])
    where.prove(must, "a Metzler system dominates the states", metzler(m) & nonnegative(*w.States, *slack))
    if w.NeverExact:
        must.hold("the matrix is irreducible", len(sinks(must, m)) == m.rows)
        narrows_to(must, w.NeverExact, where.adding(positive(*w.States) & zero(*slack)), None)
    return where.pin(must, dict.fromkeys(w.States, 0))


@narrowing
def stable_linear_system(must, w, where):
    m = must.have(w.Eigenvalues, "Abscissa").Matrix
    has_abscissa(must, w.Eigenvalues, m, NEGATIVE)
    must.hold("the functions are linear", all(map(must.system.is_affine, w.Forms)))
    must.constant(*m, *w.Levels)
    obeyed = coincide(map(must.system.rate, w.Forms), m * (sp.Matrix(w.Forms) - sp.Matrix(w.Levels)))
    where.prove(must, "the functions obey that system", defined(*w.Forms, *w.Levels) & obeyed)
    return functools.reduce(lambda known, pair: known.fix(must, *pair), zip(w.Forms, w.Levels), where)


@narrowing
def vanishing_total(must, w, where):
    rate = must.system.rate(w.Total)
    must.hold("the total is linear", must.system.is_affine(w.Total))
    where.prove(must, "the total is nonnegative and does not increase", nonnegative(w.Total, -rate))
    narrows_to(must, w.NeverAtRest, where.adding(positive(w.Total) & zero(rate)), None)
    return where.fix(must, w.Total, 0)


@narrowing
def largest_multiple(must, w, where):
    """The state that reaches the extreme multiple m of its level is at rest there, but cannot be for m beyond 1."""
    system, plane, m = must.system, plane_of(must, w.Plane), w.Multiple
    must.fresh([m], where.record(), w.Levels, w.Plane)
    where.prove(must, "the equalities hold", equations_of(plane))
    must.hold("the states are free", w.Side in (1, -1) and {*w.Levels} <= {*system.states} - {*plane, *where.pinned})
    must.constant(*w.Levels.values())
    must.prove("the levels are positive", positive(*w.Levels.values()))
    known, beyond = where.known.put(plane), positive(w.Side * (m - 1))
    for x, level in w.Levels.items():
        rate = put(put(system.rate(x), where.pinned), plane)
        extreme = nonpositive(*(w.Side * (y - m * v) for y, v in w.Levels.items())) & zero(x - m * level)
        if not is_sublinear(must, w, known, x, rate, beyond):
            must.prove("a state at the extreme multiple is not at rest", nonzero(rate), known & beyond & extreme)
    return where.adding(nonpositive(*(w.Side * (x - level) for x, level in w.Levels.items())))


def is_sublinear(must, w, known, x, rate, beyond):
    """The rate rises with the other states, and has the wrong sign on the ray of the levels."""
    system, others, ray = must.system, [y for y in w.Levels if y != x], {y: w.Multiple * v for y, v in w.Levels.items()}
    own = all_of(part for part in known.conjuncts if system.states_in(part) == [x])
    return ({*system.states_in(rate)} <= {*w.Levels} and must.can(nonnegative(*others) & positive(x), known)
            and must.can(nonnegative(*map(rate.diff, others)) & system.regular([rate], 1), own & nonnegative(*others))
            and must.can(negative(w.Side * rate).put(ray), beyond & positive(w.Multiple) & own.put(ray)))
