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
    start, end = (Enclosure.of(each).adding(w.Part).record() for each in (known.From, known.To))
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


def planar(must, subsystem, where):
    """The rates of two states that drive themselves, and a convex set on which they are smooth."""
    system, plane, states = must.system, plane_of(must, subsystem.Plane), subsystem.States
    convex, rates = system.polyhedron(where.known), [put(put(system.rate(x), where.pinned), plane) for x in states]
    must.prove("the equalities hold", equations_of(plane), convex)
    must.hold("two free states drive themselves", len(states) == len({*states} & {*system.states} - {*plane}) == 2
              and not {*states, *system.states_in(equations_of(plane))} & {*where.pinned}
              and set(system.states_in(*rates)) <= set(states))
    must.prove("the equations are smooth on a convex set", system.regular_rates(1).put(where.pinned), convex)
    return rates, convex


@narrowing
def poincare_bendixson(must, w, where):
    """With Dulac's multiplier b y^a, for the second state y."""
    system, states, b, a = must.system, w.Dulac.System.States, w.Dulac.Factor, w.Dulac.Exponent
    rates, convex = planar(must, w.Dulac.System, where)
    must.hold("the multiplier is one of the plane", not system.has_states(a) and {*system.states_in(b)} <= {*states})
    power = ALWAYS if a == 0 else positive(states[1]) & defined(a)
    must.prove("the multiplier is smooth", system.regular([b], 1) & power, convex)
    divergence = sum((b * rate).diff(x) for x, rate in zip(states, rates)) + a * b * rates[1] / states[1]
    must.prove("the divergence has one sign", positive(divergence) | negative(divergence)
               if w.Dulac.Side == NONZERO else sign(divergence, w.Dulac.Side & NONZERO), convex)
    values = {x: system.at(x, must.point(w.Point)) for x in states}
    where.prove(must, "there is no other equilibrium", equations_of(values), zero(*rates))
    return where.pin(must, values)


@narrowing
def la_salle(must, w, where):
    declines = [must.have(function, "Declines") for function in w.Functions]
    for decline in declines:
        where.lies_in(must, decline.Set)
    narrows_to(must, w.AtRest, where.adding(all_of(decline.Rest for decline in declines)), must.point(w.Point))
    return Enclosure(ALWAYS, dict(zip(must.system.states, w.Point)))


def summand(system, term):
    """The gradient of a term of a Lyapunov function, without its weight, and where the term is smooth."""
    if term.kind in ("ProductTerm", "GivenTerm"):
        v = term.Function if term.kind == "GivenTerm" else term.Left * term.Right
        return [v.diff(x) for x in system.states], system.regular([v], 1)
    x, level = term.State, term.Level
    if term.kind == "VolterraTerm":
        slope, smooth = 1 - level / x, nonnegative(x) if level == 0 else positive(x, level)
    else:
        slope, smooth = term.Integrand, system.regular([term.Integrand], 0)
    is_of_one_state = x in system.states and not system.has_states(level) and {*system.states_in(slope)} <= {x}
    return [slope if y == x else 0 for y in system.states], smooth & truth(is_of_one_state)


def bracket(must, b, where):
    """Shows a bracket to be nonnegative. Returns its value, less any logarithm, and what holds where it is 0."""
    if b.kind == "LogBracket":
        value = sp.Mul(*(ratio**n for ratio, n in zip(b.Ratios, b.Powers))) - 1
        needs, rest = positive(*b.Ratios), zero(value)
    elif b.kind == "SignedBracket":
        value, needs = b.Multiplier * b.Core, nonnegative(b.Multiplier) & (zero if b.IsZero else nonnegative)(b.Core)
        rest = ALWAYS if b.IsZero else zero(b.Multiplier) | zero(b.Core)
    elif b.kind == "SquareBracket":
        value, needs = b.Multiplier * b.Root**2, nonnegative(b.Multiplier) & defined(b.Root)
        rest = zero(b.Multiplier) | zero(b.Root)
    else:
        p, q = must.have(b.Left, "ChangesSign"), must.have(b.Right, "ChangesSign")
        needs = positive(b.Multiplier) & p.Domain & q.Domain & truth(p.State == q.State and equal(p.Level, q.Level))
        value = b.Multiplier * p.Value * q.Value
        rest = any_of(zero(each.State - each.Level if each.IsStrict else each.Value) for each in (p, q))
    where.prove(must, "each bracket is nonnegative", needs)
    return value, rest


def descends(must, w, descent, valid, eliminated):
    """The derivative of one function is minus the sum of its brackets. Returns what holds where it is 0."""
    where, total, logarithms, rests = Enclosure.of(w.Set).adding(valid), 0, collections.defaultdict(int), []
    must.constant(*(each.Weight for each in descent.Function + descent.Decrease))
    for term in descent.Function:
        gradient, smooth = summand(must.system, term)
        where.prove(must, "the function is smooth", smooth)
        total += term.Weight * sum(map(operator.mul, gradient, w.Flows))
    for b in descent.Decrease:
        value, rest = bracket(must, b, where)
        total += b.Weight * value
        rests.append(rest if must.can(positive(b.Weight), valid) else rest | zero(b.Weight))
        for ratio, n in zip(b.Ratios, b.Powers) if b.kind == "LogBracket" else ():
            logarithms[ratio] += b.Weight * n
    must.hold("the derivative is minus the sum of the brackets",
              all(equal(eliminated(sp.sympify(each)), 0) for each in [total, *logarithms.values()]))
    return all_of(rests)


@rule
def lyapunov_identity(must, w):
    system, eliminated = must.system, eliminator(must, w.Elimination)
    must.hold("each state has its rate", len(w.Flows) == len(system.states))
    Enclosure.of(w.Set).prove(must, "each state has its rate", coincide(system.rates, w.Flows), system.smooth)
    valid = [all_of(defined(t.Weight) if t.kind == "ProductTerm" else nonnegative(t.Weight)
                    for t in choice.Function + choice.Decrease) for choice in w.Choices]
    for part in any_of(valid).conjuncts:
        must.hold("the weights are nonnegative", must.can(part.map(eliminated)) or must.can(part))
    valid = valid if len(valid) > 1 else [ALWAYS]
    rest = any_of([each & descends(must, w, choice, each, eliminated) for each, choice in zip(valid, w.Choices)])
    return Record("Declines", Set=w.Set, Rest=rest)
