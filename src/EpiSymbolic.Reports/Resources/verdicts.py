# ---- Verdicts: the root of a proof decides the claim as it is read here.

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
    must.prove("the values are admissible", claim.system.admissible.map(numbers.chosen))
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
        corners = [a for a in atoms_of(f.Body) if not (isinstance(a, sp.exp) or constant_sign(a))]
        if corners or not follows(nonnegative(*f.Call.args), defined(f.Body)):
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
