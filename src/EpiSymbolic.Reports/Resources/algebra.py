# ---- Algebra: deciding that an expression is zero, and solving polynomial equations exactly.

DIGITS = 60


def sign_of(number):
    """The sign of a constant; None if it is undefined, complex or no constant."""
    if number.is_Rational:
        return int(sp.sign(number))
    if number.free_symbols:
        return None
    irrational = {e for e in number.atoms(sp.CRootOf, sp.Pow, sp.exp, sp.log) if not (e.is_Pow and e.exp.is_Integer)}
    coarse, fine = (sp.N(number.xreplace({e: digits_of(e, digits) for e in irrational}), digits)
                    for digits in (DIGITS, 2 * DIGITS))
    if not (fine.is_Number and fine.is_finite and coarse.is_Number):
        return None
    # An irrational form of 0 gives a value that shrinks as the precision grows.
    return int(sp.sign(fine)) if abs(fine - coarse) < abs(fine) / 10**10 else 0


@functools.cache
def digits_of(constant, digits):
    return constant.eval_approx(digits) if isinstance(constant, sp.CRootOf) else sp.N(
        constant.xreplace({root: digits_of(root, digits) for root in constant.atoms(sp.CRootOf)}), digits)


def numerators(values):
    """The numerators as polynomials, with each root or function value as a variable; and the roots' equations."""
    names, relations = {}, []

    def plain(e):
        if e.is_Rational:
            return e
        if e.is_Add or e.is_Mul:
            return e.func(*map(plain, e.args))
        if e.is_Pow and e.exp.is_Integer:
            return plain(e.base) ** e.exp
        if e.is_Pow and e.exp.is_Rational:
            root = sp.Pow(sp.factor(e.base), sp.Rational(1, e.exp.q), evaluate=False)
            if root not in names:
                names[root] = sp.Dummy()
                relations.append(names[root] ** e.exp.q - plain(e.base))
            return names[root] ** e.exp.p
        if isinstance(e, sp.CRootOf) and e not in names:
            names[e] = sp.Dummy()
            relations.append(horner(e.poly.all_coeffs(), names[e]))
        if isinstance(e, sp.Abs):
            return plain(sp.Pow(sp.Pow(e.args[0], 2, evaluate=False), sp.S.Half, evaluate=False))
        if e.is_Pow and e.base != 0 and (whole := sp.expand(e.exp).as_coeff_Add()[0]).is_Integer and whole != 0:
            return plain(e.base) ** whole * plain(e.base ** sp.expand(e.exp - whole))
        return names.setdefault(e.func(*map(sp.cancel, e.args)) if e.is_Function else e, sp.Dummy())

    tops = [plain(sp.sympify(value)) for value in values]
    tops = [value.as_numer_denom()[0] for value in tops + relations]
    variables = sp.ring(list(names.values()) or [sp.Dummy()], sp.QQ)[0]
    polynomials = [variables.from_expr(top) for top in tops]
    return polynomials[:len(values)], polynomials[len(values):], list(names)


def coefficients(p, index):
    """Those of the powers of one variable, lowest first."""
    return [p.coeff_wrt(index, k) for k in range(max(p.degree(index), 0) + 1)]


def remainder(p, divisor, index):
    """The pseudo-remainder, and the power of the divisor's leading coefficient that p was multiplied by."""
    lower, x = coefficients(divisor, index), p.ring.gens[index]
    if len(lower) == 2:
        parts = coefficients(p, index)
        total, scale = parts[-1], p.ring.one
        for part in reversed(parts[:-1]):
            scale *= lower[1]
            total = part * scale - total * lower[0]
        return total, len(parts) - 1
    power = 0
    while p.degree(index) >= len(lower) - 1:
        p = lower[-1] * p - coefficients(p, index)[-1] * x ** (p.degree(index) - len(lower) + 1) * divisor
        power += 1
    return p, power


def vanishes(values, equations=(), positive=()):
    """Whether the values are shown to be 0 wherever the equations hold and the `positive` expressions are so."""
    values, equations, positive = list(values), list(equations), list(positive)
    polynomials, roots, names = numerators(values + equations + positive)
    goals, pending = polynomials[:len(values)], polynomials[len(values):len(values) + len(equations)]
    nonzero = [p.monic() for p in polynomials[len(values) + len(equations):] if p]
    above = [name in positive for name in names]

    def is_nonzero(p):
        signed = all(above[i] for monomial in p for i, n in enumerate(monomial) if n)
        return signed and len({c > 0 for c in p.values()}) == 1 or p.monic() in nonzero

    def reduced(p, equation, index):
        return remainder(p, equation, index)[0] if p.degree(index) > 0 else p

    for root in reversed(roots):
        index = max((i for i, name in enumerate(names) if not name.is_Symbol and root.degree(i) > 1), default=None)
        if index is not None:
            goals = [reduced(goal, root, index) for goal in goals]
    pending += roots
    while any(goals):
        pending = [math.prod((f for f, _ in p.factor_list()[1] if not is_nonzero(f)), start=p.ring.one)
                   for p in pending if p]
        pivots = [(sum(q.degree(i) > 0 for q in pending), len(p), k, i) for k, p in enumerate(pending)
                  for i in range(len(names))
                  if p.degree(i) == 1 and all(is_nonzero(f) for f, _ in p.coeff_wrt(i, 1).factor_list()[1])]
        if not pivots:
            return False
        *_, k, index = min(pivots)
        equation = pending.pop(k)
        goals, pending = ([reduced(p, equation, index) for p in group] for group in (goals, pending))
    return True


def differs_from_zero(value):
    """Whether the value is clearly not 0 at one of three seeded points, with a formula for each unknown function."""
    draw = random.Random(1)
    for _ in range(3):
        point = {x: sp.Rational(draw.randint(101, 999), 1009) for x in sorted(value.free_symbols, key=str)}
        number = value.xreplace(point).replace(
            lambda e: hasattr(e, "unknown"),
            lambda e: (2 + sum(e.unknown[1])) / (1 + sum((k + 2) * x for k, x in enumerate(e.args))))
        if sign_of(number) not in (0, None):
            return True
    return False


def real_solutions(equations, unknowns, nonzero=()):
    """Every real solution, as polynomials in a root of one polynomial (the shape lemma)."""
    if not unknowns:
        return [{}] if all(e == 0 for e in equations) else []
    t, inverse = sp.Dummy(), sp.Dummy()
    for base in (0, 3, 7):
        form = t - sum(base**k * x for k, x in enumerate(reversed(unknowns)))
        basis = sp.groebner([*equations, inverse * sp.Mul(*nonzero) - 1, form], inverse, *unknowns, t,
                            order="grevlex", domain=sp.QQ)
        if basis.exprs == [1]:
            return []
        if not basis.is_zero_dimensional:
            break
        *solved, last = basis.fglm("lex").exprs
        values = {x: sp.expand(x - row / row.coeff(x)) for x, row in zip(unknowns, solved[1:])
                  if row.coeff(x).is_Rational and row.coeff(x) != 0}
        if len(values) == len(unknowns) and all(value.free_symbols <= {t} for value in values.values()):
            return [{x: value.xreplace({t: root}) for x, value in values.items()}
                    for root in sp.Poly(last, t).sqf_part().real_roots()]
    raise OutOfReach("a system of equations whose solutions SymPy could not list")
