# ---- Systems: a model's equations, ranges and assumptions as formulas, and sets of its states.

SIGNS = {"<": NEGATIVE, "<=": NONPOSITIVE, "=": ZERO, "!=": NONZERO, ">=": NONNEGATIVE, ">": POSITIVE}


def gaps(left, right):
    require(len(entries(left)) == len(entries(right)), "the two sides differ in size")
    return [a - b for a, b in zip(entries(left), entries(right))]


def units(tree):
    """The unit of the last digit written in each number."""
    if tree[0] == "number":
        return [sp.Integer(10) ** decimal.Decimal(tree[1]).as_tuple().exponent]
    if tree[:2] == ("*", ("number", "-1")):
        return units(tree[2])
    if tree[0] not in "([":
        raise OutOfReach("a comparison with ~ to anything but numbers")
    return [unit for item in tree[1:] for unit in units(item)]


def sides_of(model, text, point=None):
    return [entry for link in model.comparisons(text, point) for side in link[::2] for entry in entries(side)]


def relation(model, text, point=None, links=slice(None)):
    """What a chain of comparisons says, and where its sides are defined."""
    holds = ALWAYS
    for (left, comparison, right), tree in [*zip(model.comparisons(text, point), read(text)[0][1:])][links]:
        differences = gaps(left, right)
        if comparison == "~":
            holds &= all_of(nonpositive(d - u) & nonnegative(d + u) for d, u in zip(differences, units(tree)))
        else:
            holds &= (any_of if comparison == "!=" else all_of)(sign(d, SIGNS[comparison]) for d in differences)
    return holds, defined(*sides_of(model, text, point))


class System:
    """The equations of a model, with an example's functions and numbers in them if one is given."""

    def __init__(self, model, example=None):
        self.model, self.example, self.states, self.reviewed = model, example, model.states, {}
        self.rates = [self.chosen(rate) for rate in model.field]

    def chosen(self, value):
        if self.example is None:
            return value
        for f in self.example.Functions:
            value = value.replace(lambda e: getattr(e, "unknown", [None])[0] == f.Call.unknown[0], lambda e: put(
                f.Body.diff(*zip(f.Call.args, e.unknown[1])), dict(zip(f.Call.args, e.args))))
        return put(value, {x: v for x, v in self.example.Values.items() if x.name in self.model.parameters})

    def holding(self, texts):
        return all_of(all_of(relation(self.model, text)).map(self.chosen) for text in texts)

    @functools.cached_property
    def ranges(self):
        return self.holding(text for x in self.model.equations for text in self.model.ranges[x])

    @functools.cached_property
    def region(self):
        return self.ranges & self.holding(self.model.region)

    @functools.cached_property
    def smooth(self):
        """Where the equations are defined."""
        return defined(*self.model.field).map(self.chosen)

    @functools.cached_property
    def hypotheses(self):
        """Each bound of a range and each comparison of an assumption, under episym's name for it."""
        model = self.model
        bounds = {f"{p} {'lower' if '>' in text else 'upper'}": self.assumed(text, 0)
                  for p in model.parameters for text in model.ranges[p]}
        return {**bounds, **{f"{i}.{k}": self.assumed(text, k)
                             for i, text in enumerate(model.assumptions) for k in range(len(read(text)[1]))}}

    @functools.cached_property
    def admissible(self):
        """The ranges and assumptions, less those that a substitution contradicts."""
        aside, is_substituted = self.model.hints.get("set_aside", ()), bool(self.model.substitutions)
        kept = (part for name, part in self.hypotheses.items()
                if not (is_substituted and (name in aside or part == NEVER)))
        return all_of(kept).map(self.chosen) & self.on_parameters(self.smooth)

    def assumed(self, text, link):
        """A comparison about the states holds at each one in range."""
        if "endemic" in self.model.names_in(text):
            raise OutOfReach("an assumption about endemic")
        holds, guards = relation(self.model, text, links=slice(link, link + 1))
        domain = all_of(relation(self.model, t)[0] for x in self.model.equations for t in self.model.ranges[x])
        laws = [for_all(self.states, domain & self.on_states(guards), part) if self.has_states(part) else part
                for part in holds.conjuncts]
        return all_of([self.on_parameters(guards), *laws])

    @functools.cached_property
    def at_rest(self):
        return self.smooth & zero(*self.rates)

    @functools.cached_property
    def endemic_set(self):
        if "endemic" in self.model.names_in(*self.model.region):
            raise OutOfReach("a region that is written through endemic")
        return positive(*self.states) & self.region & self.at_rest

    @functools.cached_property
    def counted(self):
        """Where the solutions start that count for stability."""
        return self.ranges & all_of(c for c in conditions_in(self.on_states(self.region)) if c.signs == ZERO)

    @functools.cached_property
    def dfe_exists(self):
        return self.at(self.region & self.smooth, point := self.model.value("dfe")) & defined(*point)

    @property
    def infected(self):
        return list(self.model.hint("new_infections"))

    def rate(self, v):
        return sp.Add(*(v.diff(x) * f for x, f in zip(self.states, self.rates) if x in nodes(v)))

    def at(self, item, point):
        if isinstance(item, Formula):
            return item.put(dict(zip(self.states, point)))
        return self.model.at(item, point)

    def states_in(self, *items):
        return [x for x in self.states
                if any(item.mentions(x) if isinstance(item, Formula) else depends(item, x) for item in items)]

    def has_states(self, *items):
        return bool(self.states_in(*items))

    def on_states(self, formula):
        return all_of(part for part in formula.conjuncts if self.has_states(part))

    def on_parameters(self, formula):
        return all_of(part for part in formula.conjuncts if not self.has_states(part))

    def is_affine(self, value):
        return not self.has_states(*atoms_of(value), *(value.diff(x) for x in self.states_in(value)))

    def regular(self, values, order):
        """Near a state the values are Lipschitz (order 0), or have so many continuous derivatives."""
        def of(atom):
            if atom.is_Pow and not atom.exp.is_Rational and not self.has_states(atom.exp):
                return positive(atom.base) | zero(atom.base) & nonnegative(atom.exp - max(order, 1))
            if atom.is_Pow or isinstance(atom, sp.log):
                return positive(atom.args[0])
            if isinstance(atom, (sp.Abs, sp.Max, sp.Min)):
                corners = [a - b for a, b in itertools.combinations(atom.args, 2)] or atom.args
                return nonzero(*corners) if order else ALWAYS
            return truth(isinstance(atom, sp.exp) or hasattr(atom, "unknown"))
        return defined(*values) & all_of(of(a) for v in values for a in atoms_of(v) if self.has_states(a))

    def regular_rates(self, order):
        return self.on_states(self.smooth) & self.regular(self.rates, order)

    @functools.cached_property
    def continuous(self):
        """Where the equations are defined, this makes them continuous: 0^x is not, at x = 0."""
        return positive(*(a.base for rate in self.rates for a in atoms_of(rate) if a.is_Pow and self.has_states(a.exp)))

    def closure(self, formula):
        """A closed set that holds this one."""
        return all_of(Sign(c.value, c.signs | ZERO) for c in conditions_in(formula)
                      if c.signs != NONZERO and not self.has_states(defined(c.value)))

    def polyhedron(self, formula):
        """A convex set that holds this one."""
        return all_of(c for c in formula.conjuncts if is_face(c) and self.is_affine(c.value))

    def is_polyhedron(self, formula):
        return self.on_states(self.polyhedron(formula)) == self.on_states(formula)

    def inside(self, formula):
        """Where the set holds a whole neighbourhood."""
        return all_of(part if not self.has_states(part) else NEVER if not isinstance(part, Sign)
                      else sign(part.value, part.signs & NONZERO) & self.regular([part.value], 0)
                      for part in formula.conjuncts)


def is_face(part):
    return isinstance(part, Sign) and part.signs not in (NONZERO, ANY)


def inward(face):
    """The value of a condition, turned so that it is nonnegative where the condition holds."""
    return -face.value if face.signs in (NEGATIVE, NONPOSITIVE) else face.value


def equations_of(values):
    return coincide(values, values.values())
