# ---- Invariant sets, and bounds on solutions.

def off_the_poles(must, closure, forever):
    """The closed set, less the states without a rate, which solutions in it are shown not to reach."""
    system = must.system
    for guard in system.on_states(system.smooth).conjuncts:
        if not must.can(guard, closure):
            must.hold("solutions keep away from where the equations are undefined",
                      isinstance(guard, Sign) and (is_repelled(must, guard.value, closure, forever)
                                                   or rises(must, guard.value, closure, forever)))
            closure &= positive(guard.value)
    must.prove("the equations are continuous", system.continuous, closure)
    return closure


def rises(must, total, closure, forever):
    """A nonnegative total that cannot fall while it is below some level, as under Gompertz growth."""
    system, rate = must.system, must.system.rate(total)
    levels = [x for x in nodes(rate) if x.is_Symbol and x not in system.states]
    goal, inside = sign(rate, POSITIVE if forever else NONNEGATIVE), closure & system.smooth & positive(total)
    return system.is_affine(total) and must.can(nonnegative(total), closure) and any(
        must.can(positive(level)) and must.can(goal, inside & positive(level - total))
        for level in [1, *levels])


def is_repelled(must, total, closure, forever):
    """As a sum N of nonnegative states shrinks along a ray, N' has a limit that is not negative."""
    system, scale = must.system, sp.Dummy(real=True)
    states = system.states_in(total)
    shrunk = {x: scale * x for x in states}
    if not system.is_affine(total) or not equal(put(total, shrunk), scale * total):
        return False
    rate = sp.cancel(put(system.rate(total), shrunk))
    limit = system.regular([rate], 0) & sign(rate, POSITIVE if forever else NONNEGATIVE)
    rays = closure.put(dict.fromkeys(states, 0)) & nonnegative(*states) & positive(total)
    return (must.can(positive(*map(total.diff, states)) & nonnegative(*states), closure)
            and must.can(limit.put({scale: 0}), rays))


@rule
def nagumo(must, w):
    system, faces = must.system, must.system.on_states(w.Set).conjuncts
    must.hold("the set is given by equations and inequalities", all(map(is_face, faces)))
    flat = system.on_parameters(w.Set) & system.closure(system.polyhedron(w.Set))
    must.prove("the faces are smooth", system.regular([face.value for face in faces], 1), flat)
    closure = flat & all_of(Sign(face.value, face.signs | ZERO) for face in faces)
    curved = [face for face in faces if not system.is_affine(face.value)]
    # The flow crosses each curved face inwards; or the flat faces hold by themselves, and it turns back from beyond.
    crosses = all(face.signs != ZERO and must.can(positive(system.rate(inward(face))),
                                                  closure & system.smooth & zero(face.value)) for face in curved)
    within = off_the_poles(must, closure if crosses else flat, forever=False)
    must.prove("the equations are Lipschitz", system.regular_rates(0), within)
    for face in faces:
        goal, place = sign(system.rate(inward(face)), ZERO if face.signs == ZERO else NONNEGATIVE), zero(face.value)
        if face in curved and crosses:
            goal = positive(system.rate(inward(face)))
        elif face in curved:
            goal, place = goal & truth(face.signs & ZERO), ALWAYS if face.signs == ZERO else nonpositive(inward(face))
        must.prove("the flow points outwards on no face", goal, within & place)
    return Record("Invariant", Set=w.Set)


@rule
def exit_(must, w):
    system, face = must.system, w.Face
    must.hold("the face is one of the set", is_face(face) and face in w.Set.conjuncts)
    g = inward(face)

    def before(part):
        """Enough for another condition to hold just before a face that the set leaves out."""
        if is_face(part) and part.signs == ZERO and system.is_affine(part.value) and equal(system.rate(part.value), 0):
            return part
        is_parallel = is_face(part) and part.signs != ZERO and constant_sign(inward(part) / g) == POSITIVE
        return ALWAYS if is_parallel else system.inside(part)
    place = all_of(part if face.signs & ZERO else before(part) for part in w.Set.conjuncts if part != face)
    leaves = zero(g) & sign(system.rate(g), NONZERO if face.signs == ZERO else NEGATIVE)
    must.prove("the flow leaves there",
               system.at(place & leaves & system.regular_rates(0) & system.regular([g], 1), must.point(w.Point)))
    return denial(Record("Invariant", Set=w.Set))


def has_floor(system, known, x):
    return any(system.states_in(c.value) == [x] and constant_sign(inward(c).diff(x)) == POSITIVE
               for c in system.polyhedron(known.Set).conjuncts)


def bounded_by(must, known, total, ultimately=True):
    """What is known once a total is bounded: each further state in it needs a floor and a positive weight."""
    system, hypothesis = must.system, "the total has nonnegative weights on states that have floors"
    further = [x for x in system.states_in(total) if x not in known.States]
    must.hold(hypothesis, system.is_affine(total) and all(has_floor(system, known, x) for x in further))
    must.prove(hypothesis, defined(total) & nonnegative(*map(total.diff, further)))
    return known.replaced(States=known.States + [x for x in further if must.can(positive(total.diff(x)))],
                          Ultimately=known.Ultimately and ultimately)


def bounds_all(must, premise, where):
    known = must.have(premise, "BoundedStates")
    must.hold("every state is bounded", set(must.system.states) <= set(known.States))
    must.prove("the bound is about these solutions", known.Set, where & must.system.smooth)
    return known.Ultimately


@rule
def bounds_of_the_set(must, w):
    known = Record("BoundedStates", Set=w.Set, States=[], Ultimately=True)
    for total in w.Sums:
        must.prove("the set bounds the total", nonpositive(total), w.Set)
        known = bounded_by(must, known, total)
    return known


def balanced(must, w, undamped=None):
    """W' is a sum of losses, bounded gains, and polynomials that fall, so that W' <= C - c W but for one state."""
    system, known, b = must.system, must.have(w.Earlier, "BoundedStates"), w.Balance
    where, gains = known.Set & system.smooth, [gain.Size * gain.Fraction for gain in b.Gains]
    must.hold("the terms add up to the derivative",
              equal(sp.Add(*b.Losses, *gains, *b.Powers.values()), system.rate(b.Total)))
    must.prove("the losses are not positive", nonpositive(*b.Losses), where)
    for gain in b.Gains:
        must.hold("the gains are bounded", set(system.states_in(gain.Size)) <= set(known.States))
        must.prove("the gains are bounded", system.regular([gain.Size], 0), system.closure(system.polyhedron(where)))
        must.prove("the gains are bounded", nonnegative(gain.Fraction, 1 - gain.Fraction), where)
    for x in {*b.Powers} | set(system.states_in(b.Total)) - set(known.States):
        c = powers_of(b.Powers.get(x, sp.S.Zero), x)
        must.hold("each state is damped", has_floor(system, known, x) and len(c) > 1 and not system.has_states(*c))
        must.prove("each state is damped", defined(*c) & (truth(len(c) == 2) if x == undamped else negative(c[-1])))
    return bounded_by(must, known, b.Total)


@rule
def damped_total(must, w):
    return balanced(must, w)


@rule
def regulated_total(must, w):
    """If y' >= a x + b x y + d y, then W - m log(1 + y) pays for a gain in proportion to x."""
    x, y, (a, b, d), known = w.Gainer, w.Regulator, w.Floor, balanced(must, w, w.Gainer)
    must.constant(a, b, d)
    must.hold("both states are in the total", x != y and {x, y} <= {*known.States} - {*w.Earlier.Conclusion.States})
    slack = must.system.rate(y) - a * x - b * x * y - d * y
    must.prove("the one state drives the other", positive(a, b) & defined(d) & nonnegative(x, y, slack),
               known.Set & must.system.smooth)
    return known


@rule
def nonincreasing_total(must, w):
    known = must.have(w.Earlier, "BoundedStates")
    must.prove("the total does not increase", nonpositive(must.system.rate(w.Total)), known.Set & must.system.smooth)
    return bounded_by(must, known, w.Total, ultimately=False)


@rule
def all_bounded(must, w):
    bounds_all(must, w.Bound, must.system.ranges)
    return Record("Bounded")


@rule
def compact_orbits(must, w):
    start = must.have(w.Invariance, "Invariant").Set
    return Record("Trapped", Start=start, Uniformly=bounds_all(must, w.Bound, start),
                  Closure=off_the_poles(must, must.system.closure(start), forever=True))
