# ---- Identities: formulas are compared by their residues at two random points, so nothing is multiplied out.
# Unequal ones agree with a chance of about their degree over the prime (Schwartz 1980). A root, a logarithm or a value
# of an unknown function is an unknown of its own: a true identity may then be missed, but no false one is accepted.

PRIME = sp.randprime(2**191, 2**192)
SIMPLE = 2**48
UNKNOWNS = collections.defaultdict(lambda: (random.randrange(1, PRIME), random.randrange(1, PRIME)))


def inverse(residue):
    if residue == 0:
        raise ZeroDivisionError
    return pow(residue, -1, PRIME)


@functools.cache
def residues(e):
    """Raises ZeroDivisionError if the formula has no value anywhere."""
    if e.is_Rational:
        return (e.p * inverse(e.q) % PRIME,) * 2
    if e in (sp.nan, sp.zoo, sp.oo, -sp.oo):
        raise ZeroDivisionError
    if e.is_Add or e.is_Mul:
        return tuple((sum if e.is_Add else math.prod)(column) % PRIME for column in zip(*map(residues, e.args)))
    if e.is_Pow:
        return residues_of_power(*e.args)
    if isinstance(e, sp.Max):
        return UNKNOWNS[frozenset(map(residues, e.args))]
    if isinstance(e, sp.sign):
        return residues(sp.Abs(*e.args) / e.args[0])
    if isinstance(e, sp.Abs):
        return UNKNOWNS[sp.Abs, residues(e.args[0] ** 2)]
    return UNKNOWNS[(e.func, *map(residues, e.args)) if e.is_Function else e]


def residues_of_power(base, exponent):
    whole = sp.floor(exponent.as_coeff_Add()[0])
    rest = exponent - whole
    unknown, count = (sp.S.One / rest.q, rest.p) if rest.is_Rational else (rest, 1)
    fraction = UNKNOWNS[sp.Pow, residues(base), residues(unknown)] if count else (1, 1)
    return tuple(pow(inverse(b) if whole < 0 else b, abs(int(whole)), PRIME) * pow(r, count, PRIME) % PRIME
                 for b, r in zip(residues(base), fraction))


def equal(a, b):
    a, b = sp.sympify(a), sp.sympify(b)
    if residues(a) == residues(b):
        return True
    if not (is_irrational(a) or is_irrational(b)) or differs_from_zero(a - b):
        return False
    if (a - b).is_number:
        return sign_of(a - b) == 0
    if vanishes([a - b]):
        return True
    raise OutOfReach("an identity that holds at sample points, but that SymPy does not simplify")


def sign_of_residue(residue):
    """The sign of the simple fraction that has this residue (Wang 1981), or None if none has."""
    (top, bottom), (next_top, next_bottom) = (PRIME, 0), (residue, 1)
    while next_top > SIMPLE:
        q = top // next_top
        top, bottom, next_top, next_bottom = next_top, next_bottom, top - q * next_top, bottom - q * next_bottom
    return bit(next_top * next_bottom) if abs(next_bottom) <= SIMPLE else None


@functools.cache
def shape(value):
    """What the value has in common with its constant multiples, and with no other value."""
    first, second = residues(value)
    return first * inverse(second) % PRIME if second else 0


@functools.cache
def nodes(e):
    """Its symbols, powers and function values, each once however often it is shared."""
    own = [] if e.is_Add or e.is_Mul or e.is_Rational else [e]
    return frozenset(own).union(*(() if isinstance(e, sp.CRootOf) else map(nodes, e.args)))


def atoms_of(e):
    return [node for node in nodes(e) if not (node.is_Symbol or node.is_Pow and node.exp.is_Integer)]


@functools.cache
def is_irrational(e):
    return any(not hasattr(atom, "unknown") for atom in atoms_of(e))


@functools.cache
def depends(value, x):
    return x in nodes(value) and residues(value) != residues(value.xreplace({x: sp.Dummy(real=True)}))


def has_value(e):
    try:
        return bool(residues(e))
    except ZeroDivisionError:
        return False


def put(value, values):
    """Substitutes for symbols. Raises ZeroDivisionError at a pole."""
    values = {x: sp.sympify(v) for x, v in values.items() if x in nodes(value)}
    if has_value(result := value.xreplace(values)) or has_value(result := sp.cancel(value).xreplace(values)):
        return result
    if is_irrational(value):
        raise OutOfReach("a value that SymPy finds undefined at a point, such as that of a power of 0")
    raise ZeroDivisionError(f"{value} has no value at {values}")


@functools.cache
def size_of(e):
    return 1 + sum(map(size_of, e.args))


@functools.cache
def factored(value):
    """A long formula is left as it is: episym's certificates speak of it whole."""
    if size_of(value) > 300:
        return value
    names = {atom: sp.Dummy() for atom in atoms_of(value)}
    return sp.factor(value.xreplace(names)).xreplace({name: atom for atom, name in names.items()})
