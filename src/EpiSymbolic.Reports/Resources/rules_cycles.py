# ---- Planar systems, and the absence of cycles.

def subsystem(must, w, where, dimension, constant=()):
    """The rates of some free states that are driven only by themselves and by constant ones."""
    system, plane = must.system, plane_of(must, w.Plane)
    rates = [put(put(system.rate(x), where.pinned), plane) for x in w.States]
    must.prove("the equalities hold", equations_of(plane), system.polyhedron(where.known))
    must.hold("the subsystem has that many free states",
              len(w.States) == len({*w.States} & {*system.states} - {*plane, *where.pinned}) == dimension
              and not {*system.states_in(equations_of(plane))} & {*where.pinned})
    must.hold("the subsystem is autonomous", {*system.states_in(*rates)} <= {*w.States, *constant})
    return rates


def smooth_hull(must, where):
    convex = must.system.polyhedron(where.known)
    must.prove("the equations are smooth on a convex set", must.system.regular_rates(1).put(where.pinned), convex)
    return convex


def dulac(must, w, where, constant=()):
    """The criterion with the multiplier b y^a, for the second state y. Returns the rates."""
    system, states, b, a = must.system, w.System.States, w.Factor, w.Exponent
    rates, convex = subsystem(must, w.System, where, 2, constant), smooth_hull(must, where)
    must.constant(a)
    must.hold("the multiplier is a function on the plane", {*system.states_in(b)} <= {*states, *constant})
    power = ALWAYS if a == 0 else positive(states[1]) & defined(a)
    must.prove("the multiplier is smooth", system.regular([b], 1) & power, convex)
    divergence = sum((b * rate).diff(x) for x, rate in zip(states, rates)) + a * b * rates[1] / states[1]
    must.prove("the divergence has one sign", sign(divergence, POSITIVE if w.Side == POSITIVE else NEGATIVE), convex)
    return rates


@narrowing
def poincare_bendixson(must, w, where):
    values = {x: must.system.at(x, must.point(w.Point)) for x in w.Dulac.System.States}
    where.prove(must, "there is no other equilibrium", equations_of(values), zero(*dulac(must, w.Dulac, where)))
    return where.pin(must, values)


@narrowing
def sink_on_the_edge(must, w, where):
    values = {x: must.system.at(x, must.point(w.Point)) for x in w.System.States}
    rates, convex = subsystem(must, w.System, where, 2), smooth_hull(must, where)
    must.hold("the point lies on the edge", any(v == 0 and must.can(nonnegative(x), convex) for x, v in values.items()))
    must.prove("there is no other equilibrium", equations_of(values), convex & zero(*rates))
    jacobian = must.system.at(sp.Matrix(rates).jacobian(w.System.States), w.Point)
    must.prove("the point is a sink", positive(-jacobian.trace(), determinant(jacobian)))
    return where.pin(must, values)


@rule
def constant_in_turn(must, w):
    where, constant = Enclosure.of(w.Set), []
    must.constant(*where.pinned.values())
    for part in w.Parts:
        multiplier = next((b for b in w.Multipliers if {*b.System.States} == {*part.States}), None)
        if multiplier:
            dulac(must, multiplier, where, constant)
        else:
            subsystem(must, part, where, 1, constant)
        constant += part.States
    plane = plane_of(must, w.Parts[0].Plane) if w.Parts else {}
    where.prove(must, "the equalities hold", equations_of(plane))
    must.hold("every state is in some subsystem", {*must.system.states} <= {*constant, *plane, *where.pinned})
    return Record("NoCycleIn", Set=w.Set)


@rule
def on_or_off_a_face(must, w):
    system, where, x, ranges = must.system, Enclosure.of(w.Set), w.State, must.system.closure(must.system.ranges)
    must.hold("the state's range starts at 0", nonnegative(x) in ranges.conjuncts)
    where.prove(must, "the equations are Lipschitz, within the ranges", system.regular_rates(0) & ranges)
    must.prove("the state stays positive once it is so", nonnegative(system.rate(x)), ranges & system.smooth & zero(x))
    where.pin(must, {x: 0}).lies_in(must, must.have(w.On, "NoCycleIn").Set)
    where.adding(positive(x)).lies_in(must, must.have(w.Off, "NoCycleIn").Set)
    return Record("NoCycleIn", Set=w.Set)


@rule
def level_of_a_total(must, w):
    where = Enclosure.of(w.Set)
    must.fresh([w.Level], w.Set, w.Total)
    must.hold("the total is linear", must.system.is_affine(w.Total))
    where.prove(must, "the total is conserved", defined(w.Total) & zero(must.system.rate(w.Total)))
    where.adding(zero(w.Total - w.Level)).lies_in(must, must.have(w.Argument, "NoCycleIn").Set)
    return Record("NoCycleIn", Set=w.Set)


@rule
def attracted_orbit(must, w):
    Enclosure.of(w.Set).prove(must, "the point attracts the set", must.have(w.Attraction, "Attracts").Basin)
    return Record("NoCycleIn", Set=w.Set)


@rule
def narrowed_orbit(must, w):
    known = must.have(w.Limits, "Narrows")
    left = Enclosure.of(known.To)
    if w.Rest:
        left.lies_in(must, must.have(w.Rest, "NoCycleIn").Set)
    elif set(left.pinned) != set(must.system.states):
        left.prove(must, "one point at most is left", NEVER)
    return Record("NoCycleIn", Set=known.From)


@rule
def no_cycle_in_the_region(must, w):
    Enclosure(must.system.region & must.system.smooth).lies_in(must, must.have(w.Argument, "NoCycleIn").Set)
    return Record("NoCycles")
