namespace EpiSymbolic.Theorems;

/// <summary>A stronger statement gives a weaker one, by their definitions. A contradiction gives any.</summary>
internal sealed record Weakening(Theorem Stronger, Proposition Weaker) : Rule
{
    public static bool Applies(Model model, Proposition stronger, Proposition weaker) =>
        stronger == Proposition.Absurd
        || Consequences(model, stronger).Any(p => Data.Same(p, weaker))
        || Consequences(model, !weaker).Any(p => Data.Same(p, !stronger));

    public override Proposition Conclude(Obligations must)
    {
        Hold("the one statement includes the other", Applies(must.Model, must.Have<Proposition>(Stronger), Weaker));
        return Weaker;
    }

    private static IEnumerable<Proposition> Consequences(Model model, Proposition p) =>
        Included(model, p).SelectMany(next => Consequences(model, next)).Prepend(p);

    private static bool HasValues(Formula domain, Formula body) =>
        body.Conditions.SelectMany(c => Real(c.Value).Conjuncts).All(domain.Conjuncts.Contains);

    private static Proposition[] Included(Model model, Proposition p) =>
        p switch
        {
            GloballyStable(var point) => [new Stable(point)],
            Stable(var point) => [!new Unstable(point)],
            GloballyStableEndemic => [new Unique(EquilibriumSets.Endemic(model))],
            Unique(var set) => [new Exists(set), new AtMostOne(set)],
            Not(Exists(var set)) => [new AtMostOne(set)],
            Everywhere(var domain, var body) => [!new Exists(domain & !body)],
            // A body may also fail for want of a value, and its negation is then no truer.
            Not(Everywhere(var domain, var body)) when HasValues(domain, body) =>
            [
                new Exists(domain & !body),
            ],
            _ => [],
        };
}
