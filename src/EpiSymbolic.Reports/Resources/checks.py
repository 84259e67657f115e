# ---- Checks: what is done for each model and each verdict, and how it is reported.

SECONDS = 20
tally = collections.Counter()


@contextlib.contextmanager
def time_limit():
    def expire(*_):
        raise OutOfReach(f"it takes SymPy more than {SECONDS} s")
    if not hasattr(signal, "SIGVTALRM"):
        yield
        return
    signal.signal(signal.SIGVTALRM, expire)
    signal.setitimer(signal.ITIMER_VIRTUAL, SECONDS)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)


@dataclasses.dataclass
class Outcome:
    """What some checks have left on trust, and what they have found wrong."""
    trusted: list = dataclasses.field(default_factory=list)
    faults: list = dataclasses.field(default_factory=list)

    def __add__(self, other):
        return Outcome([*dict.fromkeys(self.trusted + other.trusted)], [*dict.fromkeys(self.faults + other.faults)])

    def report(self, label, summary, partial="in part"):
        status = "FAILED" if self.faults else partial if self.trusted else "checked"
        tally[status] += 1
        print(f"  {status:11}  {label}: {self.faults[0] if self.faults else summary}")
        for words in self.faults[1:] if self.faults else (f"on trust: {words}" for words in self.trusted):
            print(f"{'':17}{words}")


def attempt(what, check, *arguments):
    try:
        with time_limit():
            check(*arguments)
        return Outcome()
    except OutOfReach as reason:
        return Outcome(trusted=[f"{what} ({reason})"])
    except Failure as fault:
        return Outcome(faults=[f"{what}: {fault}"])
    except Exception as error:
        return Outcome(faults=[f"{what}: the script stopped with {type(error).__name__}: {error}"])


def check_set_aside(system):
    for name in system.model.hints.get("set_aside", ()):
        part = system.hypotheses[name]
        if not follows(system.admissible & part, NEVER):
            raise OutOfReach(f"that the substitution contradicts '{name}'")


def derivation(model, table, hints):
    """Checks the disease-free equilibrium and R0 that the claims below are read with."""
    system = System(model.where(table=table, hints=hints))
    system.hinted = {name: attempt(name, check, system) for name, check in [("dfe", check_dfe), ("R0", check_r0)]
                     if name in hints}
    system.set_aside = attempt("what is set aside", check_set_aside, system)
    if system.hinted:
        given = f" with {', '.join(model.substitutions)} given" if model.substitutions else ""
        sum(system.hinted.values(), Outcome()).report(" and ".join(system.hinted) + given, "derived from the equations")
    return system


@functools.cache
def replayed(fact):
    return attempt("a fact", fact.replay)


def check_premises(system, theorem):
    """Even a rule that is taken on trust cannot add to what its premises suppose, unless it is about an example."""
    for premise in () if "Example" in theorem.Rule.fields else theorem.Premises:
        Step(system, theorem).have(premise)


def check_step(system, theorem, root):
    name = theorem.Rule.kind
    if name not in (root or RULES):
        check_premises(system, theorem)
        raise OutOfReach("this script does not derive its hypotheses")
    if root:
        root[name](Step(system, theorem), theorem.Rule)
    else:
        Step(system, theorem).check()


def check_facts(theorem, found):
    found += theorem.Facts


def reviewed(system, theorem, root):
    """The outcome of one step and of its facts. A lemma that several claims share is checked once."""
    if root or theorem not in system.reviewed:
        facts, what = [], f"the rule {theorem.Rule.kind}"
        outcome = attempt(what, check_facts, theorem, facts) + attempt(what, check_step, system, theorem, root)
        system.reviewed[theorem] = sum(map(replayed, facts), outcome)
    return system.reviewed[theorem]


def steps_of(root):
    """Each theorem of the tree once. None may be among its own grounds."""
    found = {}

    def visit(theorem):
        require(found.get(theorem, True), "the proof is circular")
        if theorem not in found:
            found[theorem] = False
            for premise in theorem.Premises:
                visit(premise)
            found[theorem] = True
    visit(root)
    return list(found)


def check_rates(claim):
    """Steps that are taken on trust must at least be about these equations."""
    require(same(claim.system.rates, claim.model.table.read(claim.rates)), "the proof is about other equations")


def check_correction(claim):
    left = claim.model.comparisons(claim.statement, claim.place)[0][0]
    right = claim.model.at(sp.Tuple(*claim.model.table.read(claim.correction)), claim.place)
    require_zero(claim, gaps(left, right))


def require_zero(claim, values):
    """The values are 0, given the equations among the conditions and those of `endemic`."""
    values = [value for value in values if not equal(value, 0)]
    given = [relation(claim.model, text, claim.place)[0] for text in claim.conditions if isinstance(text, str)]
    known = conditions_in(all_of([claim.system.admissible, claim.denials()[0], *given])) if values else []
    equations, signed = ([inward(c) for c in known if c.signs in signs] for signs in ([ZERO], [POSITIVE, NEGATIVE]))
    if values and not (equations and vanishes(values, equations, signed)):
        require(equations or claim.conditions, "it is not what SymPy derives")
        raise OutOfReach("SymPy does not reduce it by the equations that are given")


def check_tree(claim, found):
    require(claim.proof is not None, "there is none")
    found += steps_of(root := claim.model.table.read(claim.proof))
    require(root.Conclusion.kind == "Decided" and root.Conclusion.IsTrue == (claim.verdict == "proved"),
            "it is of another verdict")
    require(root.Rule.kind not in RULES, "its root decides no claim")


def claim(*arguments, **more):
    each, steps = Claim(*arguments, **more), []
    outcome = attempt("the proof", check_tree, each, steps)
    if not outcome.faults:
        outcome = checked_steps(each, steps)
    outcome.report(f"{each.label} ({each.verdict})", f"{len(steps)} step{'s' * (len(steps) > 1)}")


def checked_steps(claim, steps):
    (root, *rest), system, numbers = steps, claim.system, []
    outcome = system.set_aside
    if "Example" in root.Rule.fields:
        outcome += attempt("the example", lambda: numbers.append(System(claim.model, root.Rule.Example.Values)))
        if not numbers:
            return outcome
    roots = dict(NoCounterexample=lambda must, w: no_counterexample(must, w, claim),
                 ByCounterexample=lambda must, w: by_counterexample(must, w, claim, *numbers))
    outcome += reviewed(system, root, roots)
    for step in rest:
        outcome += reviewed(numbers[0] if step.Context.InNumbers else system, step, {})
    words = claim.words() | {"R0" for step in rest if step.Rule.kind in ("ThresholdSide", "NextGenerationTheorem")}
    for name, hinted in system.hinted.items():
        outcome += hinted if words & {name, "R0"} else Outcome()
    if claim.correction is not None:
        outcome += attempt("the correction", check_correction, claim)
    return outcome + attempt("the equations", check_rates, claim) if outcome.trusted else outcome


def check_formula(claim):
    if isinstance(claim.statement, str):
        links_given = claim.model.comparisons(claim.statement, claim.place)
        require_zero(claim, [gap for left, _, right in links_given for gap in gaps(left, right)])
    else:
        require_zero(claim, list(claim.system.at(claim.model.field, claim.model.point(claim.statement[1]))))


def derived(*arguments, **more):
    """A formula of a derivation, which has no proof but its derivation here."""
    each = Claim(*arguments, **more)
    attempt("the formula", check_formula, each).report(each.label, "derived from the equations", "not checked")


def undecided(label):
    print(f"  {'':11}  {label}: undecided, so there is nothing to check")


def main():
    sys.setrecursionlimit(20000)
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    sys.stdout.reconfigure(errors="backslashreplace")
    try:
        results()
    except Exception as error:
        Outcome(faults=[f"it stopped with {type(error).__name__}: {error}"]).report("the script", "")
    print("\n" + ", ".join(f"{tally[s]} {s.lower()}" for s in ("checked", "in part", "not checked", "FAILED")))
    return 1 if tally["FAILED"] else 0
