# ---- Eigenvalues, and local stability. The abscissa of a matrix is the largest real part of an eigenvalue.

def eliminator(must, elimination):
    """Solves equations that are shown to hold, each for one symbol, and returns the substitution."""
    must.constant(*elimination.Equations)
    must.prove("the elimination's equations hold", zero(*elimination.Equations))
    values = {}
    for equation, pivot in zip(elimination.Equations, elimination.Pivots):
        top = sp.numer(factored(sp.together(put(equation, values))))
        if not depends(lead := top.diff(pivot), pivot) and not equal(lead, 0) and pivot not in values:
            lead, rest = put(lead, {pivot: 0}), put(top, {pivot: 0})
            must.prove("the elimination divides by nothing that is 0", nonzero(lead))
            values = {**{x: put(v, {pivot: -rest / lead}) for x, v in values.items()}, pivot: -rest / lead}
    return lambda value: put(value, values)


def factors_of(must, polynomial):
    """The coefficients of monic factors whose product is the matrix's characteristic polynomial."""
    matrix, x = polynomial.Matrix.applyfunc(eliminator(must, polynomial.Elimination)), sp.Dummy(real=True)
    must.prove("the entries are real", defined(*polynomial.Matrix))
    whole = sp.Mul(*(horner(characteristic(matrix[block, block]), x) for block in blocks(matrix)))
    must.hold("the factors are those of the characteristic polynomial", all(a[0] == 1 for a in polynomial.Factors)
              and equal(whole, sp.Mul(*(horner(a, x) for a in polynomial.Factors))))
    return polynomial.Factors


def delta(a, k):
    return hurwitz(a, k) if k > 0 else sp.S.One


def criteria(a):
    """Those of Liénard and Chipart: every coefficient, and every other Hurwitz determinant."""
    return a[1:] + [delta(a, k) for k in range(2, len(a) - 1) if (len(a) - k) % 2 == 0]


def stable_factor(a):
    return positive(*(c for i, c in enumerate(criteria(a)) if i >= len(a) - 2 or i % 2 == 0))


def links(m):
    return [(i, j) for i in range(m.rows) for j in range(m.rows) if i != j and residues(m[i, j]) != (0, 0)]


def blocks(m):
    return [sorted(block) for block in strongly_connected_components((range(m.rows), links(m)))]


def metzler(m):
    return nonnegative(*(m[link] for link in links(m)))


def metzler_abscissa(m, side):
    """The leading principal minors of -M give the sign of the abscissa of a Metzler matrix M."""
    minors = [[determinant(-m[block[:k + 1], block[:k + 1]]) for k in range(len(block))] for block in blocks(m)]
    if side == POSITIVE:
        return any_of(negative(minor) for some in minors for minor in some)
    return truth(side in (NEGATIVE, NONPOSITIVE)) & all_of(
        positive(*some[:-1]) & sign(some[-1], negated(side)) for some in minors)


def sinks(must, m):
    """The nodes that every node reaches along entries that are shown to be positive, (i, j) leading from j to i."""
    shown = [link for link in links(m) if must.can(positive(m[link]))]

    def reaching(node):
        found = [node]
        for each in found:
            found += [j for i, j in shown if i == each and j not in found]
        return found
    return [node for node in range(m.rows) if len(reaching(node)) == m.rows]


def abscissa(matrix, signs):
    return Record("Abscissa", Matrix=matrix, Signs=signs)


def has_abscissa(must, premise, matrix, signs):
    known = must.have(premise, "Abscissa")
    must.hold("the eigenvalues are those of the matrix derived here", same(matrix, known.Matrix))
    must.hold("the eigenvalues lie as needed", not known.Signs & ~signs)


@rule
def routh_hurwitz(must, w):
    factors = factors_of(must, w.Polynomial)
    if w.Side == POSITIVE:
        condition = any_of(negative(c) for a in factors for c in criteria(a))
    else:
        stable = all_of(map(stable_factor, factors))
        condition = {NEGATIVE: stable, NONNEGATIVE: ~stable}[w.Side]
    must.prove("the Routh-Hurwitz quantities have those signs", condition)
    return abscissa(w.Polynomial.Matrix, w.Side)


@rule
def principal_minors(must, w):
    must.prove("no entry off the diagonal is negative", metzler(w.Matrix) & defined(*w.Matrix))
    must.prove("the minors have those signs", metzler_abscissa(w.Matrix, w.Side))
    return abscissa(w.Matrix, w.Side)


@rule
def gershgorin(must, w):
    m, sizes, rows = w.Matrix.T if w.ByColumns else w.Matrix, w.Discs.Sizes, range(w.Matrix.rows)
    must.prove("the units are positive", positive(*w.Units) & defined(*m))
    for i, j in itertools.product(rows, rows):
        entry, size = m[i, j] * w.Units[j] / w.Units[i], sizes[i, j]
        must.hold("the discs are those of the matrix", equal(size, entry) if i == j else equal(size**2, entry**2))
        must.prove("no radius is negative", ALWAYS if i == j else nonnegative(size))
    must.prove("each disc lies in the left half-plane", negative(*(sum(sizes.row(i)) for i in rows)))
    return abscissa(w.Matrix, NEGATIVE)


@rule
def block_triangular(must, w):
    others = [i for i in range(w.Matrix.rows) if i not in w.Rows]
    must.hold("the rows are a union of blocks", all(len({i in w.Rows for i in b}) == 1 for b in blocks(w.Matrix)))
    three = [w.Matrix.extract(w.Rows, w.Rows), w.Matrix.extract(others, others), w.Matrix]
    known = [must.have(premise, "Abscissa") for premise in w.Known]

    def meets(signs, statement):
        return all(statement.Signs & s for m, s in zip(three, signs) if same(m, statement.Matrix))
    choices = [[NEGATIVE, ZERO, POSITIVE] if rows else [NEGATIVE] for rows in (w.Rows, others)]
    possible = [(a, b, max(a, b)) for a, b in itertools.product(*choices)]
    must.hold("the known abscissas give this one", any(same(m, w.Goal.Matrix) for m in three) and all(
        meets(signs, w.Goal) for signs in possible if all(meets(signs, each) for each in known)))
    return w.Goal


@rule
def next_generation_theorem(must, w):
    f, v = (m.applyfunc(must.system.chosen) for m in must.system.model.f_and_v)
    must.prove("F is nonnegative", nonnegative(*f))
    must.prove("V is a nonsingular M-matrix", metzler(-v) & all_of(
        positive(*(sum(v[block, j]) for j in block)) | metzler_abscissa(-v[block, block], NEGATIVE)
        for block in blocks(v)))
    return abscissa(f - v, must.context.Threshold)


def imaginary_pair(a):
    """Enough for a pair of imaginary roots (Orlando's formula). It is also necessary up to degree 3."""
    n = len(a) - 1
    first, second = (a[1], a[3]) if n == 4 else (delta(a, n - 2), a[-1] * delta(a, n - 3))
    return zero(delta(a, n - 1)) & (positive(a[2]) if n <= 3 else positive(first, second) | negative(first, second))


def imaginary_root(a, z):
    """Exactly where i sqrt(z) is a root."""
    return zero(horner(a[::2], -z), horner(a[1::2], -z))


@rule
def imaginary_roots(must, w):
    factors, z = [a for a in factors_of(must, w.Polynomial) if len(a) > 2], w.Square
    hypothesis = "the Hurwitz determinants have those signs"
    if w.Exist:
        must.prove(hypothesis, any_of(imaginary_pair(a) if z is None else positive(z) & imaginary_root(a, z)
                                      for a in factors))
    for a in () if w.Exist else factors:
        if not must.can(~imaginary_pair(a) if len(a) <= 4 else nonzero(delta(a, len(a) - 2))):
            must.hold(hypothesis, z is not None)
            must.fresh([z], w.Polynomial)
            must.prove(hypothesis, ~imaginary_root(a, z), positive(z))
    return being(Record("ImaginaryPair", Matrix=w.Polynomial.Matrix), w.Exist)


def plane_of(must, plane):
    """Some states as constants plus multiples of the others."""
    values, system = plane.Eliminated, must.system
    must.hold("the plane is given by linear equations", all(
        x in system.states and system.is_affine(v) and not any(depends(v, y) for y in values)
        for x, v in values.items()))
    must.prove("the plane is given by linear equations", defined(*values.values()))
    return values


def linearised(must, w):
    """The rates on an invariant plane through an equilibrium, and their Jacobian there."""
    system, plane = must.system, plane_of(must, w.Plane)
    must.equilibrium(w.Point)
    tangent = zero(*(put(system.rate(x - v), plane) for x, v in plane.items()))
    must.prove("the plane is invariant and holds the point", tangent & system.at(equations_of(plane), w.Point),
               system.smooth)
    must.prove("the equations are smooth at the point", system.at(system.regular_rates(1), w.Point))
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
    kept = must.have(invariance, "Invariant").Set
    near(must, "the invariant set holds the solutions that count", kept, point, must.system.counted)
    return must.system.closure(kept)


@rule
def linear_stability(must, w):
    system, point = must.system, w.System.Point
    has_abscissa(must, w.Eigenvalues, linearised(must, w.System)[1], NEGATIVE)
    must.prove("the solutions that count lie in the plane", equations_of(w.System.Plane.Eliminated), system.counted)
    kept = confining(must, w.Confinement, point) if w.Confinement else ALWAYS
    near(must, "nearby solutions stay where the equations are defined", system.on_states(system.smooth), point, kept)
    return Record("Stable", Point=point)


@rule
def linear_instability(must, w):
    system, point, plane = must.system, w.System.Point, w.System.Plane.Eliminated
    rates, jacobian = linearised(must, w.System)
    has_abscissa(must, w.Eigenvalues, jacobian, NONNEGATIVE if all(map(system.is_affine, rates)) else POSITIVE)
    limits = all_of(part for part in system.counted.conjuncts
                    if part.signs == ZERO or any(map(part.mentions, plane)))
    must.prove("the solutions that count fill an open set beside the point",
               system.at(system.ranges, point) & open_in_plane(system, w.System, limits))
    is_strict = w.Eigenvalues.Conclusion.Signs == POSITIVE
    return Record("Unstable", Point=point) if is_strict else denial(Record("Stable", Point=point))
