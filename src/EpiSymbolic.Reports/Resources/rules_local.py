# ---- Local stability.

def plane_of(must, plane):
    """Some states as constants plus multiples of the others."""
    values, system = plane.Eliminated, must.system
    must.hold("the plane is given by linear equations", all(
        x in system.states and system.is_affine(v) and not any(depends(v, y) for y in values)
        for x, v in values.items()))
    must.prove("the plane is given by linear equations", defined(*values.values()))
    return values


def linearised(must, w, order=1):
    """The rates on an invariant plane through an equilibrium, and their Jacobian there."""
    system, plane = must.system, plane_of(must, w.Plane)
    must.equilibrium(w.Point)
    tangent = zero(*(put(system.rate(x - v), plane) for x, v in plane.items()))
    must.prove("the plane is invariant and holds the point", tangent & system.at(equations_of(plane), w.Point),
               system.smooth)
    must.prove("the equations are smooth at the point", system.at(system.regular_rates(order), w.Point))
    states = [x for x in system.states if x not in plane]
    rates = [put(system.rate(x), plane) for x in states]
    return rates, system.at(sp.Matrix(len(states), len(states), lambda i, j: rates[i].diff(states[j])), w.Point)


def open_in_plane(system, w, formula):
    return all_of(system.at(system.inside(part), w.Point) for part in formula.conjuncts
                  if part.put(w.Plane.Eliminated) != ALWAYS)


def near(must, hypothesis, larger, point, smaller):
    """Near the point, each state of one set lies in another."""
    for part in larger.conjuncts:
        if not must.can(part, smaller):
            must.prove(hypothesis, must.system.at(must.system.inside(part), point))


def confining(must, invariance, point):
    if invariance.Conclusion.kind == "Confined":
        must.need(invariance, Record("Confined", Point=point))
        return must.system.closure(must.system.counted)
    kept = must.have(invariance, "Invariant").Set
    near(must, "the invariant set holds the solutions that count", kept, point, must.system.counted)
    return must.system.closure(kept)


@rule
def local_nagumo(must, w):
    system, closure = must.system, must.system.closure(must.system.counted)
    must.hold("the solutions that count fill a polyhedron", system.is_polyhedron(system.counted))
    near(must, "the equations are Lipschitz", system.regular_rates(0), must.point(w.Point), closure)
    for face in conditions_in(system.on_states(closure)):
        if not must.can(system.at(system.inside(face), w.Point)):
            goal = sign(system.rate(inward(face)), ZERO if face.signs == ZERO else NONNEGATIVE)
            must.prove("the flow points outwards on no face", goal, closure & system.smooth & zero(face.value))
    return Record("Confined", Point=w.Point)


def for_all_nearby(must, w, confinement):
    """What a statement about all the solutions that count needs. Returns a set that holds them."""
    system, kept = must.system, confining(must, confinement, w.Point) if confinement else ALWAYS
    must.prove("the solutions that count lie in the plane", equations_of(w.Plane.Eliminated), system.counted)
    near(must, "nearby solutions stay where the equations are defined", system.on_states(system.smooth), w.Point, kept)
    return kept


def for_some_nearby(must, w):
    """What a statement needs that some solution which counts behaves otherwise."""
    system = must.system
    limits = all_of(c for c in conditions_in(system.counted)
                    if c.signs == ZERO or any(map(c.mentions, w.Plane.Eliminated)) and c in system.ranges.conjuncts)
    must.prove("the solutions that count fill an open set beside the point",
               system.at(system.ranges, w.Point) & open_in_plane(system, w, limits))


@rule
def linear_stability(must, w):
    has_abscissa(must, w.Eigenvalues, linearised(must, w.System)[1], NEGATIVE)
    for_all_nearby(must, w.System, w.Confinement)
    return Record("Stable", Point=w.System.Point)


@rule
def linear_instability(must, w):
    (rates, jacobian), point = linearised(must, w.System), w.System.Point
    has_abscissa(must, w.Eigenvalues, jacobian, NONNEGATIVE if all(map(must.system.is_affine, rates)) else POSITIVE)
    for_some_nearby(must, w.System)
    is_strict = w.Eigenvalues.Conclusion.Signs == POSITIVE
    return Record("Unstable", Point=point) if is_strict else denial(Record("Stable", Point=point))


@rule
def conserved_total(must, w):
    system = must.system
    linearised(must, w.System, order=0)
    for_some_nearby(must, w.System)
    must.hold("the total is linear", system.is_affine(w.Total))
    must.prove("the total is conserved", defined(w.Total) & zero(system.rate(w.Total)), system.smooth)
    must.prove("the total varies in the plane",
               any_of(nonzero(put(w.Total, w.System.Plane.Eliminated).diff(x)) for x in system.states))
    return denial(Record("Stable", Point=w.System.Point))


def centre_drift(must, w, k, factors):
    """Where 0 is a simple eigenvalue and the others are stable; and a = v D^2 f(w, w), from the adjugate of -J."""
    system, (rates, jacobian), eliminated = must.system, linearised(must, w, order=2), eliminator(must, w.Elimination)
    states, jacobian = [x for x in system.states if x not in w.Plane.Eliminated], -jacobian.applyfunc(eliminated)

    def adjugate(i, j):
        return (-1) ** (i + j) * determinant(jacobian.minor_submatrix(j, i))
    right = [adjugate(i, k) for i in range(len(states))]
    curvatures = [sum(u * v * system.at(f.diff(x, y), w.Point) for u, x in zip(right, states)
                      for v, y in zip(right, states)) for f in rates]
    factors = factors_of(must, Record("", Matrix=-jacobian, Elimination=w.Elimination, Factors=factors))
    critical = any_of(zero(a[-1]) & all_of(map(stable_factor, [a[:-1], *factors[:i], *factors[i + 1:]]))
                      for i, a in enumerate(factors))
    drift = sum(adjugate(k, i) * eliminated(c) for i, c in enumerate(curvatures))
    return states[k], critical & positive(right[k]), drift


@rule
def centre_manifold(must, w):
    system, point = must.system, w.Direction.System.Point
    x, applies, a = centre_drift(must, w.Direction.System, w.Direction.K, w.Direction.Factors)
    lower, upper = ([inward(c) for c in conditions_in(system.ranges) if inward(c).diff(x) == side] for side in (1, -1))
    if w.Confinement is None:
        for_some_nearby(must, w.Direction.System)
        away = positive(a) & system.at(positive(*upper), point) | negative(a) & system.at(positive(*lower), point)
        must.prove("0 is a simple eigenvalue, and the drift is away from the point", applies & away)
        return Record("Unstable", Point=point)
    must.prove("solutions stay on one side of the point", nonnegative(*lower),
               for_all_nearby(must, w.Direction.System, w.Confinement))
    must.prove("0 is a simple eigenvalue, and the drift is towards the point",
               applies & negative(a) & system.at(any_of(map(zero, lower)), point))
    return Record("Stable", Point=point)
