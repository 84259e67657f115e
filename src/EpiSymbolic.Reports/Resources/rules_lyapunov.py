# ---- Lyapunov functions.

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
    return Record("Declines", Set=w.Set, Choices=w.Choices, Rest=rest)


def everywhere(domain, body):
    return Record("Everywhere", Domain=domain, Body=body)


@rule
def derivative_sign(must, w):
    known = must.have(w.Decline, "Declines")
    v = getattr(known.Choices[0].Function[0], "Function", None)
    must.hold("the function is one given function", all(
        [(t.kind, t.Weight) for t in c.Function] == [("GivenTerm", 1)] and c.Function[0].Function == v
        for c in known.Choices))
    domain = known.Set.Known & equations_of(known.Set.Pinned.Eliminated) & must.system.smooth
    return everywhere(domain, nonpositive(must.system.rate(v)))


@rule
def at_this_state(must, w):
    law = must.have(w.Law, "Everywhere")
    must.prove("the state lies in the domain", law.Domain)
    return Record("RealStatement", Holds=law.Body)


@rule
def mean_value(must, w):
    system, g = must.system, w.Goal
    must.hold("the domain is convex", system.is_polyhedron(g.Domain) and g.State in system.states)
    must.constant(g.Level)
    must.prove("the value is 0 at the level, within the domain",
               defined(g.Level) & (g.Domain & zero(g.Value)).put({g.State: g.Level}), g.Domain)
    must.prove("the value is smooth", system.regular([g.Value], 1), g.Domain)
    must.prove_by(w.Lemma, "the value rises with the state",
                  sign(g.Value.diff(g.State), POSITIVE if g.IsStrict else NONNEGATIVE), g.Domain)
    return g


@rule
def integral_from_zero(must, w):
    ranges = must.system.ranges
    must.hold("the state's range starts at 0",
              nonnegative(w.State) in ranges.conjuncts and w.Side in (NONNEGATIVE, NONPOSITIVE))
    must.prove("the value is smooth, and it starts with the sign of its derivative", must.system.regular([w.Value], 1)
               & sign(w.Value, w.Side).put({w.State: 0}) & sign(w.Value.diff(w.State), w.Side), ranges)
    return everywhere(ranges, sign(w.Value, w.Side))


def leading_minors(m):
    return [determinant(m[:k + 1, :k + 1]) for k in range(m.rows)]


@rule
def quadratic_form(must, w):
    d, (*first, last) = sp.Matrix(w.Vector), leading_minors(w.Form)
    must.hold("the value is minus a symmetric form", same(w.Form, w.Form.T)
              and equal(eliminator(must, w.Elimination)(w.Value + (d.T * w.Form * d)[0]), 0))
    must.prove("the minors are positive", defined(w.Value, *d, *w.Form) & positive(*first) & nonnegative(last), w.Set)
    return everywhere(w.Set, nonpositive(w.Value))


@rule
def rising_along_rays(must, w):
    system, offsets = must.system, [x - c for x, c in zip(must.system.states, must.point(w.Point))]
    must.hold("the set is convex", system.is_polyhedron(w.Convex))
    must.prove("the function is 0 at a point of the closure",
               system.at(system.closure(w.Convex) & system.regular([w.V], 0) & zero(w.V), w.Point))
    must.prove("the function is smooth", system.regular([w.V], 2), w.Convex)
    gradient = sp.Matrix([w.V.diff(x) for x in system.states])
    for block in blocks(hessian := gradient.jacobian(system.states)):
        if len(block) == 1:
            goal, where = positive(offsets[block[0]] * gradient[block[0]]), nonzero(offsets[block[0]])
        else:
            slope = sum(offsets[k] * system.at(gradient[k], w.Point) for k in block)
            goal, where = positive(*leading_minors(hessian[block, block])) & nonnegative(slope), ALWAYS
        must.prove("the function grows along each ray", goal, w.Convex & where)
    return everywhere(w.Convex & any_of(map(nonzero, offsets)), positive(w.V))


def elsewhere(system, p):
    if any(isinstance(atom, (sp.Abs, sp.Max, sp.Min, sp.Pow)) and system.has_states(atom) for atom in atoms_of(p.V)):
        raise OutOfReach("a Lyapunov function that may have no derivative")
    return p.Domain & any_of(nonzero(x - c) for x, c in zip(system.states, p.Point))


@rule
def is_lyapunov(must, w):
    system, p = must.system, w.Goal
    must.point(p.Point)
    must.prove("the point is an equilibrium at which the function is 0", included(system, p))
    must.prove_by(w.Definite, "the function is positive elsewhere", positive(p.V), elsewhere(system, p))
    must.prove_by(w.Falling, "the function does not increase", nonpositive(rate := system.rate(p.V)),
                  p.Domain & system.smooth & defined(rate))
    return p


@rule
def not_lyapunov(must, w):
    system, v = must.system, w.Denied.V
    fails = system.smooth & system.regular([v], 1) & positive(system.rate(v)) if w.Increases else nonpositive(v)
    must.prove("a sign fails at that state", system.at(elsewhere(system, w.Denied) & fails, must.point(w.State)))
    return denial(w.Denied)
