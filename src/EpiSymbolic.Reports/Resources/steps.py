# ---- Steps: one use of a rule. The rule works out what must be shown; the context and the step's facts must show it.

RULES = {}
POINTWISE = ("ByDefinition", "Cases", "Supposition", "RouthCount", "AtThisState")


def rule(function):
    """Registers a rule under episym's name for it: `linear_stability` is LinearStability."""
    RULES[function.__name__.title().replace("_", "")] = function
    return function


def parts_of(item):
    if isinstance(item, Record):
        return [getattr(item, name) for name in item.fields]
    return [*item, *item.values()] if isinstance(item, dict) else list(item)


def mentions(item, x):
    if isinstance(item, (Record, dict, list, sp.Tuple, sp.MatrixBase)):
        return any(mentions(part, x) for part in parts_of(item))
    return item.mentions(x) if isinstance(item, Formula) else isinstance(item, sp.Expr) and x in nodes(item)


def same(a, b, given=ALWAYS):
    """Whether two statements, or parts of them, mean the same where a formula holds. Only a's fields count."""
    if a is b:
        return True
    if isinstance(a, Record):
        return a.kind == b.kind and all(same(getattr(a, name), getattr(b, name), given) for name in a.fields)
    if isinstance(a, Formula):
        return a == b or follows(given & a, b) and follows(given & b, a)
    if isinstance(a, dict):
        return a.keys() == b.keys() and all(same(a[key], b[key], given) for key in a)
    if isinstance(a, (list, sp.Tuple, sp.MatrixBase)):
        return len(a) == len(b) and all(same(x, y, given) for x, y in zip(a, b))
    return equal(a, b) if isinstance(a, sp.Expr) else a == b


def denial(statement):
    return statement.Denied if statement.kind == "Not" else Record("Not", Denied=statement)


def being(statement, holds):
    return statement if holds else denial(statement)


ABSURD = Record("RealStatement", Holds=NEVER)


def is_absurd(statement):
    return statement.kind == "RealStatement" and statement.Holds == NEVER


class Step:
    def __init__(self, system, theorem):
        self.system, self.theorem, self.context, self.facts = system, theorem, theorem.Context, theorem.Facts
        # A theorem is about admissible parameters. Unless its rule is about one state, that ranges over them all.
        self.admissible = ALWAYS if theorem.Conclusion.kind == "Decided" else system.admissible
        self.general = self.admissible & system.on_parameters(self.context.Given)
        self.given = self.general & self.context.Given if theorem.Rule.kind in POINTWISE else self.general

    def can(self, goal, where=ALWAYS):
        laws = [part for part in goal.conjuncts if isinstance(part, Law)]
        rest = all_of(part for part in goal.conjuncts if part not in laws)
        return self.shown(self.given & where, rest) and all(self.has_law(law, where) for law in laws)

    def has_law(self, law, where):
        given, back = self.general & self.system.on_parameters(where), dict(
            (bound(k), x) for k, x in enumerate(self.system.states))
        return follows(given, law) or self.shown(given & law.domain.put(back), law.body.put(back))

    def shown(self, given, goal):
        """A fact counts only where its hypotheses are given."""
        for deep in (False, True):
            known = Known(given, deep=deep)
            goals = [fact.goal for fact in self.facts if known.shows(fact.hypotheses)]
            if Known(given, *goals, deep=deep).shows(goal):
                return True
        return False

    def prove_by(self, lemma, hypothesis, goal, where):
        """With the help of a lemma about all states of a larger set, if there is one."""
        known = self.have(lemma, "Everywhere") if lemma else Record("Everywhere", Domain=ALWAYS, Body=ALWAYS)
        self.prove(hypothesis, known.Domain, where)
        self.prove(hypothesis, goal, where & known.Body)

    def prove(self, hypothesis, goal, where=ALWAYS):
        self.hold(hypothesis, self.can(goal, where))

    def hold(self, hypothesis, holds):
        require(holds, f"it is not shown that {hypothesis}")

    def same(self, a, b):
        return same(a, b, self.general)

    def have(self, premise, kind=None, more=ALWAYS, side=ANY):
        """The conclusion of a premise, which may suppose no more than this step does, and what its rule adds."""
        own, other = self.context, premise.Context
        self.hold("each premise supposes no more than is given", premise in self.theorem.Premises
                  and other.InNumbers == own.InNumbers and not own.Threshold & side & ~other.Threshold
                  and all(assertion in own.Supposed for assertion in other.Supposed)
                  and follows(self.admissible & own.Given & more, other.Given))
        self.hold("each premise is the statement needed", kind in (None, premise.Conclusion.kind))
        return premise.Conclusion

    def need(self, premise, statement):
        self.hold("each premise is the statement needed", self.same(statement, self.have(premise)))

    def constant(self, *values):
        self.hold("the constants are free of the states", not self.system.has_states(*values))

    def point(self, point):
        self.hold("the point has a coordinate for each state", len(point) == len(self.system.states))
        self.constant(*point)
        self.prove("the point exists", defined(*point))
        return point

    def equilibrium(self, point):
        self.prove("the point is an equilibrium", self.system.at(self.system.at_rest, self.point(point)))

    def fresh(self, symbols, *statements):
        taken = [self.context.Given, self.context.Supposed, self.system.states, self.system.rates, *statements]
        self.hold("the symbols that it introduces are new", len(set(symbols)) == len(symbols) and not any(
            not x.is_Symbol or x.name in self.system.model.parameters or mentions(taken, x) for x in symbols))

    def check(self):
        derived, stated = RULES[self.theorem.Rule.kind](self, self.theorem.Rule), self.theorem.Conclusion
        self.hold("the conclusion is the one stated", self.gives(derived, stated))

    def gives(self, derived, stated):
        """A statement that confines something to a set may name a larger set than was derived."""
        if derived.kind == stated.kind == "Narrows":
            return (self.same([derived.From, derived.To.Pinned], [stated.From, stated.To.Pinned])
                    and follows(self.general & derived.To.Known, stated.To.Known))
        if derived.kind == stated.kind == "Declines":
            return (self.same([derived.Set, derived.Choices], [stated.Set, stated.Choices])
                    and follows(self.general & derived.Rest, stated.Rest))
        return self.same(derived, stated)
