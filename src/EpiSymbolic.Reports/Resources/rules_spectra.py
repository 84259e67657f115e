# ---- Eigenvalues. The abscissa of a matrix is the largest real part of an eigenvalue.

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


def unstable_roots(a, count):
    """Enough for exactly this many roots with a positive real part (Routh); also necessary up to degree 3."""
    n = len(a) - 1
    if count > n or n == 0:
        return truth(count == 0)
    if n == 1:
        return sign(a[1], NEGATIVE if count else NONNEGATIVE)
    parity = sign(a[-1], NEGATIVE if count % 2 else POSITIVE)
    return zero(a[-1]) & unstable_roots(a[:-1], count) | parity & of_that_parity(a, count)


def of_that_parity(a, count):
    n, second = len(a) - 1, delta(a, 2)
    if n == 2:
        return [nonnegative(a[1]), ALWAYS, negative(a[1])][count]
    if n == 3:
        return [positive(a[1]) & nonnegative(second), nonnegative(a[1]) | nonnegative(second),
                nonpositive(a[1]) | negative(second), negative(a[1], second)][count]
    columns = [(POSITIVE, POSITIVE, *signs) for signs in itertools.product((POSITIVE, NEGATIVE), repeat=n - 1)]
    return any_of(all_of(sign(delta(a, k), s) for k, s in enumerate(column[2:], 1)) for column in columns
                  if count - sum(map(operator.ne, column, column[2:])) in (0, 1))


@rule
def routh_count(must, w):
    def exactly(factors, count):
        return truth(count == 0) if not factors else any_of(
            unstable_roots(factors[0], k) & exactly(factors[1:], count - k) for k in range(count + 1))
    factors, answers = factors_of(must, w.Polynomial), {count in w.Asked for count in w.Possible}
    must.prove("the Hurwitz determinants give that count", any_of(exactly(factors, count) for count in w.Possible))
    must.hold("the count settles the question", len(answers) == 1)
    return being(Record("UnstableDimensionIn", Matrix=w.Polynomial.Matrix, Counts=w.Asked), True in answers)
