# ---- Claims: what the text of one means.

Assertion = collections.namedtuple("Assertion", "says scope side", defaults=[ALWAYS, ANY])
FROM_THE_EQUATIONS = {"rate", "jacobian", "compound", "dulac", "ito", "charpoly", "coefficient", "hurwitz",
                      "eigenvalues"}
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
        return self.at and self.model.point(self.at)

    def words(self):
        items = [self.at or "", self.statement, *self.conditions, *self.model.assumptions, *self.model.region]
        return self.model.names_in(*(text for item in items for text in ([item] if isinstance(item, str) else item)))

    def existence(self, *texts):
        """The points that the texts speak of exist."""
        words, system = self.model.names_in(*texts), self.system
        endemic = system.at(system.endemic_set, self.model.value("endemic")) if "endemic" in words else ALWAYS
        return endemic & (system.dfe_exists if words & {"dfe", "R0", "ngm"} else ALWAYS)

    def comparison(self, text, is_condition, structural):
        trees, signs = read(text)
        is_r0 = [tree == ("name", "R0") and "R0" in self.model.names_in(text) for tree in trees]
        side = ANY
        if len(trees) == 2 and signs != ["~"] and any(is_r0) and ("number", "1") in trees:
            side = SIGNS[signs[0]] if is_r0[0] else negated(SIGNS[signs[0]])
            if structural and is_condition:
                return Assertion(Record("SideOfThreshold", Side=side), self.existence("dfe"), side)
        if "unstable_dimension" in self.model.names_in(text):
            return self.dimension(trees, signs)
        (holds, guards), system = relation(self.model, text, self.place), self.system
        guards &= self.existence(text)
        if self.model.names_in(text) & FROM_THE_EQUATIONS and "at" not in TOKEN.findall(text):
            guards &= system.at(system.smooth, self.place or system.states)
        if not system.has_states(guards, *sides_of(self.model, text, self.place)):
            return Assertion(Record("RealStatement", Holds=holds), guards, side)
        if is_condition and not isinstance(self.statement, str):
            everywhere = Record("Everywhere", Domain=system.region & system.on_states(guards), Body=holds)
            return Assertion(everywhere, system.on_parameters(guards))
        return Assertion(Record("RealStatement", Holds=holds), guards & system.region)

    def dimension(self, trees, signs):
        def allows(count):
            chain = [self.model.evaluate(tree, dict(unstable_dimension=sp.Integer(count))) for tree in trees]
            return all(sign(a - b, SIGNS[s]) == ALWAYS for a, s, b in zip(chain, signs, chain[1:]))
        if not self.at or ("name", "unstable_dimension") not in trees:
            raise OutOfReach("the quantity unstable_dimension")
        counts = list(filter(allows, range(len(self.system.states) + 1)))
        jacobian = self.system.at(self.model.jacobian, self.place)
        return Assertion(Record("UnstableDimensionIn", Matrix=jacobian, Counts=counts), defined(*jacobian))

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
            critical = self.existence("dfe") & zero(self.model.value("R0") - 1)
            direction = Record("BranchDirection", Parameter=symbol(*arguments), Backward=name == "backward")
            return Assertion(direction, critical)
        point = self.model.point(arguments[-1], self.place)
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
            return self.lyapunov(self.model.value(arguments[0]), point, scope)
        kind, fields = OF_A_POINT[name]
        return Assertion(Record(kind, Point=point, **fields), scope)

    def lyapunov(self, v, point, scope):
        system, guards = self.system, self.system.on_states(defined(v))
        domain = system.region & guards & (positive(*system.states) if point == self.model.value("endemic") else ALWAYS)
        statement = Record("LyapunovFunction", Point=point, V=v, Domain=domain)
        return Assertion(statement, scope & system.on_parameters(defined(v)))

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
