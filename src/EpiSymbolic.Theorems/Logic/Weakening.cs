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

    private static Proposition[] Included(Model model, Proposition p) =>
        p switch
        {
            GloballyStable(var point) => [new Stable(point)],
            Stable(var point) => [!new Unstable(point)],
            GloballyStableEndemic => [new Unique(EquilibriumSets.Endemic(model))],
            Unique(var set) => [new Exists(set), new AtMostOne(set)],
            Not(Exists(var set)) => [new AtMostOne(set)],
            Everywhere(var domain, var body) => [!new Exists(domain & !body)],
            Not(Everywhere(var domain, var body)) => [new Exists(domain & !body)],
            _ => [],
        };
}
