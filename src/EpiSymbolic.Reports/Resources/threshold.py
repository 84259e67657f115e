# ---- The disease-free equilibrium and R0, which episym found and the claims are read with.

def check_dfe(system):
    point = system.model.value("dfe")
    require(all(equal(system.at(rate, point), 0) for rate in system.rates), "it is not an equilibrium")
    require(all(system.at(x, point) == 0 for x in system.infected), "it has infection")


def check_r0(system):
    """R0 is the largest of the spectral radii of the irreducible blocks of F V^-1."""
    matrix, r0 = system.model.next_generation, system.model.value("R0")
    parts = r0.args if isinstance(r0, sp.Max) else [r0]
    with contextlib.suppress(OutOfReach):  # The sample points then say what is known.
        laws = [part for part in system.admissible.conjuncts if isinstance(part, Law)]
        given = system.admissible & system.dfe_exists & defined(r0, *matrix)
        given &= all_of(at_dfe(system, law) for law in laws)
        live = [matrix[block, block] for block in blocks(matrix) if any(not equal(e, 0) for e in matrix[block, block])]
        agree = [[is_radius(part, block, given) for part in parts] for block in live]
        if all(map(any, agree)) and all(map(any, zip(*agree))) and (live or r0 == 0):
            return
        if r0.is_number and all(b.rows == 1 for b in live) and equal(r0, sp.Max(0, *(abs(b[0]) for b in live))):
            return
    sample_radius(matrix, r0)


def at_dfe(system, law):
    place = {bound(k): x for k, x in enumerate(system.model.value("dfe"))}
    return law.body.put(place) if follows(system.admissible & system.dfe_exists, law.domain.put(place)) else ALWAYS


def is_radius(value, block, given):
    """For a nonnegative matrix, it is the root r of the characteristic polynomial p with p(r + z) > 0 for z > 0."""
    a, z = characteristic(block), sp.Dummy(real=True)
    while equal(a[-1], 0):
        a = a[:-1]
    if len(a) == 2:
        return equal(value**2, a[1] ** 2) and follows(given, nonnegative(value))
    shifted = powers_of(horner(a, value + z), z)
    is_largest = (same([*value.args], a[1:]) if isinstance(value, Largest)
                  else equal(shifted[0], 0) and follows(given, nonnegative(*map(sp.cancel, shifted[1:]))))
    return is_largest and follows(given, nonnegative(*block))


def sample_radius(matrix, r0):
    draw, unknowns = random.Random(1), sorted({node for entry in matrix for node in nodes(entry)}, key=str)
    for _ in range(3):
        point = {x: sp.Rational(draw.randint(101, 999), 1009) for x in unknowns if x.is_Symbol or hasattr(x, "unknown")}
        numbers = matrix.xreplace(point).evalf(30)
        if all(entry.is_nonnegative for entry in numbers):
            radius = max(map(abs, mpmath.eig(mpmath.matrix(numbers.tolist()))[0]))
            require(abs(radius - sp.N(r0.xreplace(point))) < 1e-6 * (1 + radius), "it is not the largest eigenvalue")
    raise OutOfReach("it is the spectral radius at sample points only")
