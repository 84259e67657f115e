# ---- Claims: what the text of one means, and that the root of its proof decides just that.

Assertion = collections.namedtuple("Assertion", "says scope side", defaults=[ALWAYS, ANY])
PLAIN = dict(bounded="Bounded", persistent="Persistent", no_cycles="NoCycles", chaotic="Chaotic")
OF_A_POINT = dict(
    stable=("Stable", {}), unstable=("Unstable", {}), globally_stable=("GloballyStable", {}),
    equilibrium=("Equilibrium", dict(InRegion=False)), turing=("TuringUnstable", {}),
    exists=("Equilibrium", dict(InRegion=True)), unique=("Equilibrium", dict(InRegion=True)),
    mean_square_stable=("StochasticallyStable", dict(MeanSquare=True)),
    almost_surely_stable=("StochasticallyStable", dict(MeanSquare=False)))


def contrary(assertion):
    return Assertion(denial(assertion.says), assertion.scope, ANY & ~assertion.side or ANY)


@dataclasses.dataclass
class Claim:
    """A statement or a condition is the text of a relation, or a list: a predicate and its arguments."""
    system: System
    label: str
    verdict: str
    statement: object
    at: str = None
    conditions: list = ()
    iff: bool = False
    possibly: bool = False
    proof: str = None  # This and the rest are entries of the table.
    rates: list = None
    scope: str = None
    correction: list = None

    @property
    def model(self):
        return self.system.model

    @property
    def place(self):
        return self.at and self.model.value(self.at)

    def words(self):
        items = [self.at or "", self.statement, *self.conditions, *self.model.assumptions, *self.model.region]
        return self.model.names_in(*(text for item in items for text in ([item] if isinstance(item, str) else item)))

    def existence(self, *texts):
        """The points that the texts speak of exist."""
        words, system = self.model.names_in(*texts), self.system
        endemic = system.at(system.endemic_set, self.model.value("endemic")) if "endemic" in words else ALWAYS
        if not words & {"dfe", "R0", "ngm"}:
            return endemic
        return endemic & system.at(system.region & system.smooth, dfe := self.model.value("dfe")) & defined(*dfe)

    def comparison(self, text, is_condition, structural):
        trees, signs = read(text)
        is_r0 = [tree == ("name", "R0") and "R0" in self.model.names_in(text) for tree in trees]
        side = ANY
        if len(trees) == 2 and signs != ["~"] and any(is_r0) and ("number", "1") in trees:
            side = SIGNS[signs[0]] if is_r0[0] else negated(SIGNS[signs[0]])
            if structural and is_condition:
                return Assertion(Record("SideOfThreshold", Side=side), self.existence("dfe"), side)
        holds, guards = relation(self.model, text, self.place)
        guards, system = guards & self.existence(text), self.system
        if not system.has_states(holds & guards):
            return Assertion(Record("RealStatement", Holds=holds), guards, side)
        if is_condition and not isinstance(self.statement, str):
            everywhere = Record("Everywhere", Domain=system.region & system.on_states(guards), Body=holds)
            return Assertion(everywhere, system.on_parameters(guards))
        return Assertion(Record("RealStatement", Holds=holds), guards & system.region)

    def predicate(self, name, arguments):
        system = self.system
        if name in PLAIN:
            return Assertion(Record(PLAIN[name]))
        if name in ("positive", "invariant"):
            kept = system.holding(arguments)
            guards = system.on_parameters(all_of(relation(self.model, text)[1] for text in arguments))
            kept = all_of(part for part in kept.conjuncts if part not in guards.conjuncts)
            return Assertion(Record("Invariant", Set=system.ranges & kept), guards & self.existence(*arguments))
        if name in ("forward", "backward"):
            return Assertion(Record("BranchDirection", Parameter=symbol(*arguments), Backward=name == "backward"))
        point = self.model.value(arguments[-1], self.place)
        if point == self.model.value("endemic") and name in ("exists", "unique"):
            return Assertion(Record(name.title(), Set=system.endemic_set))
        if point == self.model.value("endemic") and name == "globally_stable":
            return Assertion(Record("GloballyStableEndemic"))
        return self.about_point(name, arguments, point)

    def about_point(self, name, arguments, point):
        system, is_dfe = self.system, "dfe" in self.model.names_in(arguments[-1]) and point == self.model.value("dfe")
        scope = defined(*point) & system.at(system.smooth, point)
        if is_dfe and name in ("exists", "unique"):
            raise OutOfReach("the set of disease-free equilibria")
        if not (is_dfe and name == "globally_stable"):
            scope &= self.existence(arguments[-1])
        if name == "hopf":
            return Assertion(Record("ImaginaryPair", Matrix=system.at(self.model.jacobian, point)), scope)
        if name == "lyapunov":
            return Assertion(Record("LyapunovFunction", Point=point, V=self.model.value(arguments[0])), scope)
        kind, fields = OF_A_POINT[name]
        return Assertion(Record(kind, Point=point, **fields), scope)

    def assertion(self, item, is_condition, structural):
        if isinstance(item, str):
            return self.comparison(item, is_condition, structural)
        meaning = self.predicate(item[0].removeprefix("not "), item[1:])
        return contrary(meaning) if item[0].startswith("not ") else meaning

    def denials(self, structural=False):
        """The values that the claim is about, and for each of its directions what a counterexample makes true."""
        statement = self.assertion(self.statement, False, structural)
        conditions = [self.assertion(condition, True, structural) for condition in self.conditions]
        scope = all_of(each.scope for each in [statement, *conditions]) & self.existence(self.at or "")
        if self.possibly:
            return scope, [[statement, *conditions]]
        return scope, [[contrary(statement), *conditions], *([statement, contrary(c)] for c in conditions if self.iff)]


def no_counterexample(must, w, claim):
    """The denial of each direction is contradictory."""
    scope, denials = claim.denials(w.Structural)
    given, stated = claim.system.admissible & scope, claim.model.table.read(claim.scope)
    must.hold("each direction has an argument", len(denials) == len(w.Arguments))
    for denied, argument in zip(denials, w.Arguments):
        context, side = argument.Context, functools.reduce(operator.and_, (each.side for each in denied))
        must.hold("each denial is contradictory", argument in must.theorem.Premises and is_absurd(argument.Conclusion))
        must.hold("the proof supposes only the ranges, the assumptions and the claim's conditions",
                  not context.InNumbers and not side & ~context.Threshold and follows(given & stated, context.Given))
        general = claim.system.on_parameters(given & stated)
        for supposed in context.Supposed:
            must.hold("the proof is about this claim", any(same(each.says, supposed.Says, general) for each in denied))
    must.hold("the verdict is the one proved", claim.verdict == ("refuted" if claim.possibly else "proved"))
    if not all(follows(given, argument.Context.Given) for argument in w.Arguments):
        raise OutOfReach("the conditions under which the claim's points and quantities exist")


def specialised(item, change):
    if isinstance(item, Record):
        return Record(item.kind, **{name: specialised(getattr(item, name), change) for name in item.fields})
    if isinstance(item, (list, sp.Tuple, sp.MatrixBase)):
        return [specialised(part, change) for part in item]
    return item.map(change) if isinstance(item, Formula) else change(item) if isinstance(item, sp.Expr) else item


def by_counterexample(must, w, claim, numbers):
    """At real, admissible values the denial of one direction is true."""
    (scope, denials), example, model = claim.denials(), w.Example.Values, claim.model
    places = {x: value for x, value in example.Values.items() if x.name not in model.parameters}
    where = some_endemic(must, w.Endemic, numbers, places) if w.Endemic else ALWAYS

    def confirm(hypothesis, formula):
        must.prove(hypothesis, formula.map(numbers.chosen).put(places), where)
    must.hold("the values are real numbers", all(map(constant_sign, example.Values.values())))
    must.hold("each parameter and function has a value", {*model.parameters, *model.functions} <= {
        *model.substitutions, *(x.name for x in example.Values), *(f.Call.unknown[0] for f in example.Functions)})
    confirm("the values are admissible", claim.system.admissible)
    confirm("the claim is about these values", scope & model.table.read(claim.scope))
    must.hold("each statement has grounds", len(w.Grounds) == len(denials[w.Direction]))
    for denied, grounds in zip(denials[w.Direction], w.Grounds):
        if grounds is None:
            confirm("the claim fails there", sufficient(claim.system, denied.says))
            continue
        says = specialised(denied.says, numbers.chosen) if grounds.Context.InNumbers else denied.says
        general = (numbers if grounds.Context.InNumbers else claim.system).admissible & grounds.Context.Given
        must.hold("the grounds are about this claim", supposes_only_signs(must, grounds)
                  and same(says, grounds.Conclusion, numbers.on_parameters(general)))
        confirm("the grounds apply at these values", grounds.Context.Given)
    must.hold("the verdict is the one proved", claim.verdict == ("proved" if claim.possibly else "refuted"))
    for f in example.Functions:
        if not follows(nonnegative(*f.Call.args), System.regular(numbers, [f.Body], 1)) or is_irrational(f.Body):
            raise OutOfReach("that the example's functions are smooth")


def supposes_only_signs(must, theorem):
    return theorem in must.theorem.Premises and theorem.Context.Threshold == ANY and not theorem.Context.Supposed


def some_endemic(must, existence, numbers, places):
    """What holds at an endemic equilibrium that is shown to exist, but has no exact name."""
    point, given = numbers.model.value("endemic"), existence.Context.Given
    must.hold("there is an endemic equilibrium", supposes_only_signs(must, existence) and given == ALWAYS
              and same(Record("Exists", Set=numbers.endemic_set), existence.Conclusion, numbers.admissible)
              and not any(x in places for x in point))
    return numbers.at(numbers.endemic_set, point)
