# ---- Attraction, global stability and persistence.

@rule
def convergence(must, w):
    orbits = must.have(w.Orbits, "Trapped")
    narrows_to(must, w.Limits, Enclosure(orbits.Closure), must.point(w.Point))
    return Record("Attracts", Basin=orbits.Start, Point=w.Point)


@rule
def isolated_attractor(must, w):
    system, orbits = must.system, must.have(w.Orbits, "Trapped")
    must.equilibrium(w.Point)
    narrows_to(must, w.Limits, Enclosure(orbits.Closure), w.Point)
    counted = confining(must, w.Confinement, w.Point)

    def draws_in(face):
        return (isinstance(face, Sign) and face.signs in (NONNEGATIVE, NONPOSITIVE) and face not in counted.conjuncts
                and system.is_affine(face.value)
                and must.can(positive(system.rate(inward(face))), counted & system.smooth & negative(inward(face))))
    needed = system.on_states(system.smooth) & system.continuous & all_of(
        face for face in orbits.Start.conjuncts if not draws_in(face))
    near(must, "the argument covers the solutions that count", needed, w.Point, counted)
    return Record("Stable", Point=w.Point)


@rule
def global_stability(must, w):
    system, known = must.system, must.have(w.Attraction, "Attracts")
    must.need(w.Stability, Record("Stable", Point=must.point(known.Point)))
    must.prove("the point lies in the region",
               system.at(system.endemic_set if w.Endemic else system.region, known.Point))
    must.prove("it attracts all the solutions meant", known.Basin,
               system.region & system.smooth & (positive(*system.states) if w.Endemic else ALWAYS))
    return Record("GloballyStableEndemic") if w.Endemic else Record("GloballyStable", Point=known.Point)


@rule
def other_equilibrium(must, w):
    must.equilibrium(w.Other)
    must.prove("it is another point of the region",
               must.system.at(must.system.region, w.Other) & ~coincide(w.Other, must.point(w.Point)))
    return denial(Record("GloballyStable", Point=w.Point))


@rule
def unstable_endemic(must, w):
    must.need(w.NotStable, denial(Record("Stable", Point=must.point(w.Point))))
    must.prove("the point is an endemic equilibrium", must.system.at(must.system.endemic_set, w.Point))
    return denial(Record("GloballyStableEndemic"))


@rule
def soon_positive(must, w):
    system, kept, known = must.system, must.have(w.Invariance, "Invariant").Set, must.have(w.Attraction, "Attracts")
    for k, x in enumerate(w.States):
        rises = truth(x in system.states) & nonnegative(x) & (positive(x) | zero(x) & positive(system.rate(x)))
        must.prove("each state rises from 0", rises, kept & system.smooth & positive(*w.States[:k]))
    must.prove("those solutions are attracted", known.Basin, kept & positive(*w.States))
    return known.replaced(Basin=kept)


def spreads(must, block, growth):
    """Each state leads to a class that grows, or to a state without which nothing grows."""
    has_abscissa(must, growth, block, POSITIVE)
    reached = sinks(must, block)
    must.hold("each state leads to those that grow", len(reached) == block.rows or any(
        must.can(metzler_abscissa(block.minor_submatrix(k, k), NONPOSITIVE)) for k in reached))


@rule
def repeller(must, w):
    system, orbits, states = must.system, must.have(w.Orbits, "Trapped"), [x for group in w.Groups for x in group]
    limits, ranges = narrowed(must, w.Limits, Enclosure(orbits.Closure)), system.closure(system.ranges)

    def block(some):
        return system.at(sp.Matrix([system.rate(x) for x in some]).jacobian(some), must.point(w.Point))
    must.hold("the states' ranges start at 0", len(set(states)) == len(states) and len(w.Groups) == len(w.Growth)
              and implies(ranges, nonnegative(*states)))
    must.prove("the solutions start off the face, in the ranges", positive(sum(states)) & ranges, orbits.Start)
    must.prove("the point lies on the face, and the equations are smooth there",
               system.at(zero(*states) & system.regular_rates(1), w.Point))
    limits.prove(must, "the equations are Lipschitz", system.regular_rates(0))
    must.prove("no state falls on the face", nonnegative(*map(system.rate, states)),
               ranges & system.smooth & zero(*states))
    must.prove("no entry off the diagonal is negative", metzler(block(states)))
    for group, growth in zip(w.Groups, w.Growth):
        spreads(must, block(group), growth)
    narrows_to(must, w.OnTheFace, limits.adding(zero(*states)).pin(must, dict.fromkeys(states, 0)), w.Point)
    return orbits.replaced(Closure=orbits.Closure & positive(sum(states)))


@rule
def uniform_persistence(must, w):
    system, orbits = must.system, must.have(w.Orbits, "Trapped")
    must.hold("one compact set holds all the limit sets", orbits.Uniformly)
    must.prove("it covers all the solutions meant", orbits.Start,
               system.region & system.smooth & positive(*system.states))
    limits = narrowed(must, w.Limits, Enclosure(orbits.Closure))
    limits.prove(must, "the infected total is positive there", positive(sum(system.infected)))
    return Record("Persistent")


@rule
def stable_extinction(must, w):
    system, point = must.system, must.have(w.Stability, "Stable").Point
    inner = system.region & positive(*system.states)
    must.hold("the region is convex", system.is_polyhedron(system.region))
    must.prove("the region has a positive state", system.at(inner, must.point(w.Positive)))
    must.prove("the point is a nonnegative state of the region, without infection",
               system.at(system.region & nonnegative(*system.states) & zero(sum(system.infected)), point))
    near(must, "solutions start near the point", system.smooth, point, inner)
    return denial(Record("Persistent"))
