# ---- The rules of logic, and what follows from the definitions of the predicates.

def complement(formula):
    if isinstance(formula, Junction):
        return junction(Any if isinstance(formula, All) else All, map(complement, formula.parts))
    return sign(formula.value, ANY & ~formula.signs)


def included(system, p):
    """What a statement about an equilibrium says of its point."""
    if p.kind == "LyapunovFunction":
        return system.at(system.at_rest & defined(p.V) & zero(p.V), p.Point)
    in_region = p.kind == "GloballyStable" or p.kind == "Equilibrium" and p.InRegion
    return system.at(system.at_rest & (system.region if in_region else ALWAYS), p.Point)


ABOUT_EQUILIBRIA = ("Equilibrium", "Stable", "Unstable", "GloballyStable", "LyapunovFunction")


def sufficient(system, p, holds=True):
    """A formula that, by the definition alone, gives the statement this truth value."""
    if p.kind == "Not":
        return sufficient(system, p.Denied, not holds)
    if p.kind == "RealStatement":
        return p.Holds if holds else complement(p.Holds)
    if p.kind in ABOUT_EQUILIBRIA:
        return ~included(system, p) if not holds else included(system, p) if p.kind == "Equilibrium" else NEVER
    if p.kind == "Everywhere" and holds:
        return for_all(system.states, p.Domain, p.Body)
    return for_all(system.states, p.Set, NEVER) if p.kind == "Exists" and not holds else NEVER


def necessary(system, p, holds=True):
    """A formula that, by the definition alone, follows from this truth value."""
    if p.kind == "Not":
        return necessary(system, p.Denied, not holds)
    if p.kind in ("RealStatement", "Equilibrium") or p.kind == "Everywhere" and holds:
        return sufficient(system, p, holds)
    if p.kind == "Exists" and not holds:
        return for_all(system.states, ALWAYS, ~p.Set)
    return included(system, p) if p.kind in ABOUT_EQUILIBRIA and holds else ALWAYS


def consequences(system, p):
    yield p
    kind, q = (f"Not {p.Denied.kind}", p.Denied) if p.kind == "Not" else (p.kind, p)
    weaker = {
        "GloballyStable": lambda: [Record("Stable", Point=q.Point)],
        "Stable": lambda: [denial(Record("Unstable", Point=q.Point))],
        "GloballyStableEndemic": lambda: [Record("Unique", Set=system.endemic_set)],
        "Unique": lambda: [Record("Exists", Set=q.Set), Record("AtMostOne", Set=q.Set)],
        "Not Exists": lambda: [Record("AtMostOne", Set=q.Set)],
        "Everywhere": lambda: [denial(Record("Exists", Set=q.Domain & ~q.Body))],
        "Not Everywhere": lambda: [Record("Exists", Set=q.Domain & ~q.Body)],
    }
    for each in weaker.get(kind, list)():
        yield from consequences(system, each)


def includes(must, stronger, weaker):
    return is_absurd(stronger) or any(must.same(p, b) for a, b in [
        (stronger, weaker), (denial(weaker), denial(stronger))] for p in consequences(must.system, a))


@rule
def by_definition(must, w):
    must.prove("the defining formula holds", sufficient(must.system, w.Goal))
    return w.Goal


@rule
def cases(must, w):
    must.hold("each case has an argument", len(w.Conditions) == len(w.Arguments))
    found = [must.have(argument, more=condition) for condition, argument in zip(w.Conditions, w.Arguments)]
    found = [conclusion for conclusion in found if not is_absurd(conclusion)]
    must.hold("the cases have one conclusion", all(must.same(found[0], other) for other in found))
    if not (len(w.Conditions) == 2 and follows(~w.Conditions[0], w.Conditions[1])):
        must.prove("one of the cases holds", any_of(w.Conditions))
    return found[0] if found else ABSURD


@rule
def contradiction(must, w):
    must.need(w.Negation, denial(must.have(w.Statement)))
    return ABSURD


@rule
def same_point(must, w):
    known = must.have(w.Statement)
    about = being(known, known.kind != "Not")
    must.hold("the statement is about a point", about.kind in ABOUT_EQUILIBRIA)
    must.prove("the points coincide", coincide(about.Point, must.point(w.Point)))
    return being(about.replaced(Point=w.Point), known.kind != "Not")


@rule
def some_state(must, w):
    conclusion = must.have(w.Argument, more=must.system.at(w.Set, must.point(w.Coordinates)))
    must.fresh(w.Coordinates, w.Set, conclusion, must.system.region)
    if w.Existence is None:
        must.hold("the set has a member", includes(must, denial(Record("Exists", Set=w.Set)), conclusion))
    else:
        must.need(w.Existence, Record("Exists", Set=w.Set))
    return conclusion


@rule
def supposition(must, w):
    supposed = must.context.Supposed[w.Index]
    must.prove("the formulas for its quantities are right", supposed.Obligations)
    return supposed.Says


@rule
def threshold_side(must, w):
    must.prove("R0 is on that side of 1", sign(must.system.chosen(must.system.model.value("R0")) - 1, w.Side))
    return must.have(w.Argument, side=w.Side)


@rule
def unfolding(must, w):
    return must.have(w.Argument, more=necessary(must.system, must.have(w.Statement)))


@rule
def weakening(must, w):
    must.hold("the one statement includes the other", includes(must, must.have(w.Stronger), w.Weaker))
    return w.Weaker
