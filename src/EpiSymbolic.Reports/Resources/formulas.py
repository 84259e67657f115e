# ---- Formulas: a reader for the model language, and its quantities derived with SymPy.

TOKEN = re.compile(r"\d+\.?\d*(?:[eE][-+]?\d+)?|\w[\w']*|<=|>=|!=|\S")
COMPARISONS = ("<", "<=", "=", "!=", ">=", ">", "~")
ELEMENTARY = dict(sqrt=sp.sqrt, exp=sp.exp, log=sp.log, ln=sp.log, abs=sp.Abs, min=sp.Min, max=sp.Max,
                  sinh=sp.sinh, cosh=sp.cosh, tanh=sp.tanh, log10=lambda x: sp.log(x, 10), log2=lambda x: sp.log(x, 2))


class OutOfReach(Exception):
    """This script has no way to check something. It says so, and does not count it as checked."""


class Failure(Exception):
    """Something that episym reported is not so."""


def require(condition, message):
    if not condition:
        raise Failure(message)


class Reader:
    """Turns a formula into nested tuples. Nothing that a model file holds is ever run as Python."""

    def __init__(self, text):
        self.tokens = [None] + TOKEN.findall(text)[::-1]

    def take(self, *wanted):
        return self.tokens.pop() if self.tokens[-1] in wanted else None

    def need(self, token):
        if self.tokens.pop() != token:
            raise SyntaxError(f"expected {token}")

    def chain(self):
        operands, comparisons = [self.sum()], []
        while comparison := self.take(*COMPARISONS):
            comparisons.append(comparison)
            operands.append(self.sum())
        self.need(None)
        return operands, comparisons

    def sum(self):
        terms = [self.product()]
        while sign := self.take("+", "-"):
            terms.append(self.product() if sign == "+" else ("*", ("number", "-1"), self.product()))
        return terms[0] if len(terms) == 1 else ("+", *terms)

    def product(self):
        factors = [self.power()]
        while sign := self.take("*", "/"):
            factors.append(self.power() if sign == "*" else ("^", self.power(), ("number", "-1")))
        return factors[0] if len(factors) == 1 else ("*", *factors)

    def power(self):
        if self.take("-"):
            return ("*", ("number", "-1"), self.power())
        tree = self.primary()
        while mark := self.take(".", "["):
            tree = (".", tree, self.tokens.pop()) if mark == "." else ("entry", tree, *self.items("]"))
        return ("^", tree, self.power()) if self.take("^") else tree

    def primary(self):
        token = self.tokens.pop()
        if token in ("[", "{"):
            return (token, *self.items("]" if token == "[" else "}"))
        if token == "(":
            items = self.items(")")
            return items[0] if len(items) == 1 else ("(", *items)
        if token[0].isdigit():
            return ("number", token)
        return ("call", token, *self.items(")")) if self.take("(") else ("name", token)

    def items(self, closing):
        items = []
        while not self.take(closing):
            item = self.sum()
            items.append(("at", item, self.sum()) if self.take("at") else item)
            self.take(",")
        return items


@functools.cache
def read(text):
    return Reader(text).chain()


def symbol(name):
    return sp.Symbol(name, real=True)


class Spectrum:
    """A multiset, held as the monic polynomial that has it for roots."""
    x = sp.Dummy("x")

    def __init__(self, polynomial):
        self.polynomial = polynomial


def entries(value):
    """The scalars that make up a scalar, a tuple, a matrix or a multiset."""
    if isinstance(value, Spectrum):
        return sp.Poly(value.polynomial, Spectrum.x).all_coeffs()[1:]
    return list(value) if isinstance(value, (list, sp.Tuple, sp.MatrixBase)) else [value]


def characteristic(matrix):
    """The coefficients 1, a1, ..., an of det(x I - matrix)."""
    names = {entry: sp.Dummy() for entry in matrix if not entry.is_Number}
    plain = matrix.applyfunc(lambda entry: names.get(entry, entry))
    back = {name: entry for entry, name in names.items()}
    return [c.xreplace(back) for c in plain.charpoly(sp.Dummy()).all_coeffs()]


def determinant(matrix):
    return (-1) ** matrix.rows * characteristic(matrix)[-1]


def horner(coefficients, x):
    return sp.Add(*(c * x**k for k, c in enumerate(reversed(coefficients))))


def hurwitz(coefficients, order):
    names = [sp.S.One] + [sp.Dummy() for _ in coefficients[1:]]
    matrix = sp.Matrix(order, order, lambda i, j: names[2 * j - i + 1] if 0 <= 2 * j - i + 1 < len(names) else 0)
    return matrix.det(method="berkowitz").xreplace(dict(zip(names[1:], coefficients[1:])))


def second_compound(m):
    pairs = list(itertools.combinations(range(m.rows), 2))
    one = sp.eye(m.rows)
    return sp.Matrix([[m[i, k] * one[j, l] + m[j, l] * one[i, k] - m[i, l] * one[j, k] - m[j, k] * one[i, l]
                       for k, l in pairs] for i, j in pairs])


@dataclasses.dataclass(eq=False)
class Model:
    """A model as its file gives it. `where` adds substitutions, and the hints: what episym derived under them."""
    title: str
    equations: dict
    parameters: list
    ranges: dict
    functions: list
    names: dict
    assumptions: list
    region: list
    noise: list
    diffusion: dict
    substitutions: dict = dataclasses.field(default_factory=dict)
    table: object = None
    hints: dict = dataclasses.field(default_factory=dict)

    def where(self, **given):
        return dataclasses.replace(self, **given)

    def hint(self, name):
        if name not in self.hints:
            raise OutOfReach(f"{name}, which has no closed form")
        return self.table.read(self.hints[name])

    def names_in(self, *texts):
        """Every word of the texts, and of the definitions that they use."""
        found = [word for text in texts for word in TOKEN.findall(text)]
        for word in found:
            given = self.substitutions.get(word, [self.names.get(word, "")])
            found += set(TOKEN.findall(given[-1])) - set(found)
        return set(found) - {*self.equations, *self.parameters, *self.names}

    @functools.cached_property
    def states(self):
        return [symbol(name) for name in self.equations]

    @functools.cached_property
    def field(self):
        return sp.Matrix([self.value(text) for text in self.equations.values()])

    @functools.cached_property
    def jacobian(self):
        return self.field.jacobian(self.states)

    @functools.cached_property
    def f_and_v(self):
        infected, gains = list(self.hint("new_infections")), self.hint("new_infections").values()
        infected, gains = zip(*sorted(zip(infected, gains), key=lambda pair: self.states.index(pair[0])))
        losses = [gain - self.field[self.states.index(x)] for x, gain in zip(infected, gains)]
        return [self.at(sp.Matrix(part).jacobian(infected), self.value("dfe")) for part in (gains, losses)]

    @functools.cached_property
    def next_generation(self):
        f, v = self.f_and_v
        return f * v.adjugate(method="berkowitz") / determinant(v)

    def at(self, value, point):
        if point is None:
            return value
        if isinstance(value, Spectrum):
            return Spectrum(self.at(value.polynomial, point))
        if isinstance(value, sp.MatrixBase):
            return value.applyfunc(lambda entry: self.at(entry, point))
        if isinstance(value, sp.Tuple):
            return sp.Tuple(*(self.at(entry, point) for entry in value))
        return self.with_identities(put(value, dict(zip(self.states, entries(point)))))

    def with_identities(self, value):
        """Uses assumptions such as H(I, 0) = 0, and their derivatives."""
        for left, right in self.identities:
            def matches(call):
                return getattr(call, "unknown", (None,))[0] == left.unknown[0] and all(
                    n >= m if formal in self.states else (n, actual) == (m, formal)
                    for formal, actual, m, n in zip(left.args, call.args, left.unknown[1], call.unknown[1]))

            def rewritten(call):
                free = [k for k, formal in enumerate(left.args) if formal in self.states]
                orders = [(left.args[k], call.unknown[1][k] - left.unknown[1][k]) for k in free]
                derived = right.diff(*orders) if orders else right
                return derived.xreplace({left.args[k]: call.args[k] for k in free})
            value = value.replace(matches, rewritten)
        return value

    @functools.cached_property
    def identities(self):
        links = [link for text in self.assumptions if "=" in read(text)[1] for link in self.comparisons(text)]
        return [(a, b) for left, sign, right in links if sign == "="
                for a, b in ((left, right), (right, left)) if hasattr(a, "unknown") and not hasattr(b, "unknown")]

    def value(self, text, point=None):
        (tree,), _ = read(text)
        return self.at(self.evaluate(tree, {}), point)

    def point(self, text, place=None):
        return sp.Tuple(*entries(self.value(text, place)))

    def comparisons(self, text, point=None):
        """The links (left, comparison, right) of a chain such as 0 <= p < 1."""
        trees, signs = read(text)
        values = [self.at(self.evaluate(tree, {}), point) for tree in trees]
        return list(zip(values, signs, values[1:]))

    def evaluate(self, tree, bound):
        kind, *parts = tree
        if kind == "number":
            return sp.Rational(parts[0])
        if kind == "name":
            return self.lookup(parts[0], bound)
        if kind == ".":
            if parts[0][0] == "name" and parts[0][1] not in ("dfe", *self.names):
                return symbol(f"{parts[0][1]}.{parts[1]}")
            return self.evaluate(parts[0], bound)[list(self.equations).index(parts[1])]
        if kind == "call":
            return self.call(parts[0], parts[1:], bound)
        values = [self.evaluate(part, bound) for part in parts]
        if kind == "+":
            return sum(values[1:], values[0]) if isinstance(values[0], sp.MatrixBase) else sp.Add(*values)
        if kind == "*":
            return functools.reduce(operator.mul, values)
        if kind == "^":
            return values[0] ** values[1]
        if kind == "at":
            return self.at(*values)
        if kind == "entry":
            return values[0][values[1] - 1] if len(values) == 2 else values[0][values[1] - 1, values[2] - 1]
        if kind == "{":
            return Spectrum(sp.Mul(*(Spectrum.x - root for root in values)))
        is_matrix = kind == "[" and isinstance(values[0], sp.Tuple)
        return sp.Matrix([list(row) for row in values]) if is_matrix else sp.Tuple(*values)

    def lookup(self, name, bound):
        if name in bound:
            return bound[name]
        if name in self.substitutions:
            return self.substituted(name, self.substitutions[name])
        if name in self.names:
            return self.evaluate(read(self.names[name])[0][0], {})
        if name in self.equations or name in self.parameters:
            return symbol(name)
        if name == "endemic":
            return sp.Tuple(*(symbol(f"endemic.{state}") for state in self.equations))
        if name in ("dfe", "R0"):
            return sp.Tuple(*self.hint("dfe")) if name == "dfe" else self.hint("R0")
        if name in ("unstable_dimension", "wave_speed"):
            raise OutOfReach(f"the quantity {name}")
        quantities = dict(
            jacobian=lambda: self.jacobian,
            compound=lambda: second_compound(self.jacobian),
            ngm=lambda: self.next_generation,
            eigenvalues=lambda: Spectrum(horner(characteristic(self.jacobian), Spectrum.x)))
        return quantities.get(name, lambda: symbol(name))()

    def substituted(self, name, texts):
        """In the value given to a name, that name means what it meant before."""
        if not texts:
            return self.value(self.names[name]) if name in self.names else symbol(name)
        bound = {name: self.substituted(name, texts[:-1])} if name in TOKEN.findall(texts[-1]) else {}
        return self.evaluate(read(texts[-1])[0][0], bound)

    def call(self, name, trees, bound):
        if name in ("diff", "elasticity") and trees[1][1] in self.substitutions:
            raise OutOfReach("a derivative by a parameter that has been substituted")
        values = [self.evaluate(tree, bound) for tree in trees]
        if name in self.functions:
            return self.apply(name, values)
        if name in ELEMENTARY:
            return ELEMENTARY[name](*values)
        if not hasattr(self, "of_" + name):
            raise OutOfReach(f"the quantity {name}")
        return getattr(self, "of_" + name)(*values)

    def apply(self, name, arguments):
        if name not in self.substitutions:
            return unknown_function(name, (0,) * len(arguments))(*arguments)
        formals, text = self.substitutions[name]
        return self.evaluate(read(text)[0][0], dict(zip(formals, arguments)))

    def of_diff(self, value, x):
        return value.diff(x)

    def of_elasticity(self, value, p):
        return p * value.diff(p) / value

    def of_det(self, matrix):
        return determinant(matrix)

    def of_trace(self, matrix):
        return matrix.trace()

    def of_charpoly(self, x):
        return horner(characteristic(self.jacobian), x)

    def of_coefficient(self, k):
        return characteristic(self.jacobian)[k]

    def of_hurwitz(self, k):
        return hurwitz(characteristic(self.jacobian), int(k))

    def of_rate(self, v):
        return sp.Add(*(v.diff(x) * f for x, f in zip(self.states, self.field)))

    def of_dulac(self, b):
        return sp.Add(*((b * f).diff(x) for x, f in zip(self.states, self.field)))

    def of_ito(self, v):
        terms = (self.value(g) * self.value(h) * v.diff(symbol(x), symbol(y)) / 2
                 for noise in self.noise for x, g in noise.items() for y, h in noise.items())
        return self.of_rate(v) + sp.Add(*terms)

    def of_wave_charpoly(self, x, c):
        z, rates = sp.Dummy(), [self.value(self.diffusion.get(state, "0")) for state in self.equations]
        whole = self.of_det(sp.diag(*(d * z**2 + c * z for d in rates)) + self.jacobian)
        return whole.xreplace({z: x}) / sp.Mul(*(c if d == 0 else d for d in rates))


@functools.cache
def unknown_function(name, orders):
    """A partial derivative of an unknown function, as a function in its own right: the chain rule needs no Subs."""
    def fdiff(self, k=1):
        return unknown_function(name, tuple(n + (i == k - 1) for i, n in enumerate(orders)))(*self.args)
    label = name + ("_" + "".join(map(str, orders)) if any(orders) else "")
    return type(label, (sp.Function,), dict(fdiff=fdiff, is_real=True, is_number=False, unknown=(name, orders)))
