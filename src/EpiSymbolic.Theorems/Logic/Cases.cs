namespace EpiSymbolic.Theorems;

/// <summary>
/// One of the conditions holds, and each gives the same conclusion or a contradiction. One condition makes this the use
/// of a lemma about signs, and none makes it the contradiction of what is given.
/// </summary>
internal sealed record Cases(ImmutableArray<Formula> Conditions, ImmutableArray<Theorem> Arguments) : Rule
{
    public override bool IsPointwise => true;

    public override Proposition Conclude(Obligations must)
    {
        Hold("each case has an argument", Conditions.Length == Arguments.Length);
        Proposition[] conclusions =
        [
            .. Conditions
                .Zip(Arguments, (condition, argument) => must.Have<Proposition>(argument, must.Context.With(condition)))
                .Where(conclusion => conclusion != Proposition.Absurd),
        ];
        Hold("the cases have one conclusion", conclusions.All(other => Data.Same(other, conclusions[0])));
        const string Hypothesis = "one of the cases holds";
        var isDichotomy = Conditions is [var first, var second] && second == !first;
        if (!isDichotomy || !must.Can(Hypothesis, All(Conditions[0].Conditions.Select(c => Real(c.Value)))))
            must.Prove(Hypothesis, Any(Conditions));
        return conclusions.FirstOrDefault() ?? Proposition.Absurd;
    }
}
