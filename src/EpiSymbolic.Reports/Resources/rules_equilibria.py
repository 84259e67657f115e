# ---- How many equilibria there are.

def powers_of(value, x):
    """The coefficients of a polynomial in x, lowest first."""
    found = []
    while not equal(value, 0):
        require(len(found) < 50, f"it is not shown that the value is a polynomial in {x}")
        found.append(put(value, {x: 0}))
        value = value.diff(x) / len(found)
    return found


def scalar_equation(must, e):
    must.fresh([e.S], e.Set, e.Meaning)
    must.hold("the equation has a coordinate for each state", len(e.Coordinates) == len(must.system.states))
    must.constant(e.G, *e.Coordinates)
    return positive(e.S) & zero(e.G)


def gives_members(must, e, interval=ALWAYS):
    must.prove("each root gives a member", defined(*e.Coordinates) & must.system.at(e.Set, e.Coordinates),
               scalar_equation(must, e) & interval & defined(e.G))
    return Record("Exists", Set=e.Set)


def opposite(a, b):
    return positive(a) & negative(b) | negative(a) & positive(b)


def discriminant(c):
    return c[1] ** 2 - 4 * c[0] * c[2]


@rule
def positive_root(must, w):
    c = powers_of(w.Equation.G, w.Equation.S)
    quadratic = NEVER if len(c) != 3 else (
        opposite(c[1], c[2]) & nonnegative(discriminant(c)) | zero(c[2]) & opposite(c[0], c[1]))
    must.prove("the coefficients have those signs", defined(*c) & (opposite(c[0], c[-1]) | quadratic))
    return gives_members(must, w.Equation)


@rule
def two_positive_roots(must, w):
    e, c = w.Equation, powers_of(w.Equation.G, w.Equation.S)
    must.hold("the equation is a quadratic", len(c) == 3)
    must.prove("the coefficients have those signs",
               defined(e.G) & opposite(c[1], c[2]) & opposite(-c[0], c[2]) & positive(discriminant(c)))
    must.prove("different roots give different members",
               must.system.at(defined(e.Meaning) & zero(e.Meaning - e.S), e.Coordinates), scalar_equation(must, e))
    return denial(Record("AtMostOne", Set=gives_members(must, e).Set))


@rule
def descartes_rule(must, w):
    e, c = w.Equation, powers_of(w.Equation.G, w.Equation.S)
    once = any_of(map(nonzero, c)) & any_of(
        nonnegative(*(-turn * a for a in c[:k]), *(turn * a for a in c[k + 1:]))
        for k in range(len(c)) for turn in (1, -1))
    if len(c) == 3:
        once |= nonzero(c[2]) & nonpositive(discriminant(c))
    must.prove("the coefficients have those signs", defined(*c) & once)
    root = scalar_equation(must, e) & defined(*e.Coordinates) & coincide(must.system.states, e.Coordinates)
    must.prove("each member comes from a root", defined(e.Meaning) & root.put({e.S: e.Meaning}), e.Set)
    return Record("AtMostOne", Set=e.Set)


@rule
def exactly_one(must, w):
    members = must.have(w.Existence, "Exists").Set
    must.need(w.Uniqueness, Record("AtMostOne", Set=members))
    return Record("Unique", Set=members)


@rule
def member(must, w):
    for point in filter(None, [w.Point, w.Other]):
        must.prove("the point lies in the set", must.system.at(w.Set, must.point(point)))
    if w.Other is None:
        return Record("Exists", Set=w.Set)
    must.prove("the points differ", ~coincide(w.Point, w.Other))
    return denial(Record("AtMostOne", Set=w.Set))


@rule
def only_member(must, w):
    must.hold("the point has a coordinate for each state", len(w.Point) == len(must.system.states))
    must.constant(*w.Point)
    must.prove("each member is the point", coincide(w.Point, must.system.states), w.Set)
    return Record("AtMostOne", Set=w.Set)


@rule
def only_attractor(must, w):
    basin = must.have(w.Attraction, "Attracts").Basin
    must.prove("the members are equilibria that it attracts", basin & must.system.at_rest, w.Set)
    return Record("AtMostOne", Set=w.Set)


@rule
def no_equilibrium(must, w):
    must.prove("the members are equilibria", must.system.at_rest, w.Set)
    narrowed(must, w.Limits, Enclosure(w.Set)).prove(must, "no member is left", NEVER, w.Set)
    return denial(Record("Exists", Set=w.Set))


def permanence(must, w):
    """A convex set, and where the compact attractor of the semiflow on it lies."""
    orbits = must.have(w.Orbits, "Trapped")
    must.hold("one compact set holds all the limit sets", orbits.Uniformly)
    must.hold("the set is convex", must.system.is_polyhedron(orbits.Start))
    must.prove("the equations are Lipschitz", must.system.regular_rates(0), orbits.Start)
    attractor = narrowed(must, w.Limits, Enclosure(orbits.Closure))
    attractor.prove(must, "the attractor lies in the set", orbits.Start)
    return orbits.Start, attractor


@rule
def fixed_point(must, w):
    domain, attractor = permanence(must, w.Permanence)
    must.prove("the convex set is not empty", must.system.at(domain, must.point(w.Start)))
    attractor.prove(must, "the equilibrium lies in the set", w.Set, zero(*must.system.rates))
    return Record("Exists", Set=w.Set)


@rule
def index_one(must, w):
    jacobian = linearised(must, w.System)[1].applyfunc(eliminator(must, w.System.Elimination))
    must.prove("the set lies in the plane", equations_of(w.System.Plane.Eliminated), w.Domain)
    must.prove("the point lies inside the set", open_in_plane(must.system, w.System, w.Domain))
    must.prove("the determinant is positive", positive(determinant(-jacobian)))
    return Record("HasIndexOne", Point=w.System.Point, Domain=w.Domain)


@rule
def index_sum(must, w):
    domain, system = permanence(must, w.Permanence)[0], must.system
    must.prove("the members are equilibria in the convex set", domain & system.at_rest, w.Set)
    must.fresh(must.point(w.Equilibrium), domain)
    index = must.have(w.Index, more=system.at(domain & system.at_rest, w.Equilibrium))
    must.hold("each equilibrium has the index 1",
              must.same(Record("HasIndexOne", Point=w.Equilibrium, Domain=domain), index))
    return Record("AtMostOne", Set=w.Set)
