# ---- The table of a model's proofs. An entry is named by its kind and a number: x variable, p polynomial, v value,
# f formula, c certified fact, d witness or statement, t theorem. An entry is read when it is first needed.

class Record:
    """A rule with its witness, a statement, or a part of one. Its fields are named as in episym."""

    def __init__(self, kind, table=None, **fields):
        self.kind, self.table, self.fields = kind, table, fields

    def __getattr__(self, name):
        if name not in self.fields:
            raise AttributeError(f"{self.kind} has no {name}")
        value = self.table.read(self.fields[name]) if self.table else self.fields[name]
        setattr(self, name, value)
        return value

    def replaced(self, **changes):
        return Record(self.kind, **{**{name: getattr(self, name) for name in self.fields}, **changes})


class Table:
    def __init__(self, entries):
        self.entries, self.read_so_far = entries, {}

    def read(self, item):
        if isinstance(item, list):
            return [self.read(part) for part in item]
        if isinstance(item, dict) and "kind" not in item:
            return {self.read(key): self.read(value) for key, value in item.items()}
        if isinstance(item, dict):
            record = Record(table=self, **item)
            return sp.Matrix(record.Rows, record.Columns, record.Entries) if record.kind == "Matrix" else record
        if not isinstance(item, str) or not item[0].islower():
            return item
        if item not in self.read_so_far:
            require(item in self.entries, f"the proof's entry {item} is missing")
            readers = dict(x=self.variable, p=self.polynomial, v=self.value, f=self.formula, c=self.fact)
            self.read_so_far[item] = readers.get(item[0], self.read)(self.entries[item])
        return self.read_so_far[item]

    def variable(self, entry):
        kind, *parts = entry
        if kind == "symbol":
            return symbol(*parts)
        if kind == "function":
            return unknown_function(parts[0], tuple(parts[1]))(*self.read(parts[2:]))
        if kind == "computed":
            raise OutOfReach("a number that has no formula, and is known by interval arithmetic")
        others = dict(root=sp.root, power=sp.Pow, largest=Largest, pi=lambda: sp.pi, algebraic=algebraic_number)
        return {**ELEMENTARY, **others}[kind](*self.read(parts))

    def terms(self, text):
        """Each as a coefficient and the powers of its variables."""
        for term in text.split():
            coefficient, *powers = term.split("*")
            yield int(coefficient), {x: int(n or 1) for x, _, n in (power.partition("^") for power in powers)}

    def polynomial(self, text):
        return sp.Add(*(sp.Mul(c, *(self.read(x) ** n for x, n in powers.items())) for c, powers in self.terms(text)))

    def value(self, entry):
        top, (unit, factors) = self.read(entry)
        return sp.Mul(top, sp.Rational(1, unit), *(factor ** -n for factor, n in factors))

    def formula(self, entry):
        kind, parts = entry[0], self.read(entry[1:])
        return dict(sign=sign, law=for_all)[kind](*parts) if kind in ("sign", "law") else junction(
            dict(all=All, any=Any)[kind], parts)

    def fact(self, entry):
        return Fact(self, **entry)


class Largest(sp.Function):
    """The largest root of the monic polynomial with these coefficients."""
    is_real = True

    @classmethod
    def eval(cls, *lower):
        if all(c.is_Rational for c in lower):
            return max(sp.Poly([1, *lower], sp.Dummy()).real_roots(), default=None)


def algebraic_number(index, *coefficients):
    return sp.CRootOf(horner(coefficients, sp.Symbol("x")), index - 1)
