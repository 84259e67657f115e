using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Stability.Global;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Stability.Lyapunov;

/// <summary>The identity V' = -(a weighted sum of brackets), for V a weighted sum of summands.</summary>
internal sealed record Descent(
    ImmutableArray<(Summand Summand, RationalFunction Weight)> Function,
    ImmutableArray<(Bracket Bracket, RationalFunction Weight)> Decrease
)
{
    private const int MostShown = 14;
    private static readonly Symbol V = Symbol.Letter("V"),
        Theta = Symbol.Letter("Theta"),
        Z = Symbol.Letter("z");

    /// <summary>Where V does not increase, and its terms in single states are nonnegative.</summary>
    public Formula Validity =>
        Formula.All([
            .. Function.Select(term =>
                term.Summand.State is null ? Formula.Defined(term.Weight) : Formula.Nonnegative(term.Weight)
            ),
            .. Decrease.Select(term => Formula.Nonnegative(term.Weight)),
        ]);

    /// <summary>Holds wherever V' = 0.</summary>
    public Formula Rest(Setting setting) =>
        Formula.All(
            Decrease.Select(term =>
                setting.Shows(Formula.Positive(term.Weight))
                    ? term.Bracket.Vanishes.Value
                    : Formula.Zero(term.Weight) | term.Bracket.Vanishes.Value
            )
        );

    public IEnumerable<ProofStep> Introduction()
    {
        if (Function.Length > MostShown)
        {
            yield return new(
                $"Let {V} be a weighted sum of Volterra terms and squares in {Function.Length} states, "
                    + $"with weights found by linear programming."
            );
            yield break;
        }
        var function = Written.Sum(Function.Select(term => Weighted(term.Weight, term.Summand.Written)));
        yield return new($"Let {V} = {function:display}");
        if (Function.Select(term => term.Summand.Definition).OfType<Prose>().ToArray() is [_, ..] definitions)
            yield return new($"Here {Prose.List(definitions)}.", null, Sources.Korobeinikov);
    }

    public IEnumerable<ProofStep> Derivative(
        Terrain terrain,
        Chart chart,
        Grounds signs,
        Func<RationalFunction, Rational> sample
    )
    {
        var means = Setting.Within(0.1, () => Means(terrain, chart, sample));
        var terms = (means ?? [])
            .Concat(
                Decrease
                    .Where(term => means is null || term.Bracket.Logarithm is null)
                    // A bracket that only relates a sum to its own terms is identically 0.
                    .Where(term => !term.Bracket.Value.Value.IsZero)
                    .Select(term => Written.Minus(Weighted(term.Weight, term.Bracket.Written.Value)))
            )
            .ToArray();
        yield return terms.Length > MostShown
            ? new($"Then {Written.Rate(V)} is minus a sum of {terms.Length} nonnegative terms.", signs)
            : new(
                $"Then{(chart.Solved.IsEmpty ? "" : ", by the equilibrium equations,")} {Written.Rate(V)} = "
                    + $"{Written.Sum(terms):display}"
            );
        if (terms.Length is 0 or > MostShown)
            yield break;
        Prose brackets =
            means is not null ? "No term is positive, by the inequality of arithmetic and geometric means."
            : Decrease.Any(term => term.Bracket.Logarithm is not null)
                ? (Prose)$"Here {new ApplicationExpr(Theta.Name, [Written.Value(Z)])} = "
                    + $"{Written.Sum(Written.Value(Z), Written.Minus(Written.Value(1)), Written.Minus(Written.Log(Z)))} "
                    + $"is positive except at {Z} = {RationalFunction.One}, so no term is positive."
            : "No term is positive.";
        yield return new(brackets, signs);
    }

    private static Expr Weighted(RationalFunction weight, Expr term) =>
        term is NegationExpr negated
            ? Written.Minus(Written.Times(weight, negated.Operand))
            : Written.Times(weight, term);

    /// <summary>
    /// The logarithmic brackets regrouped as n - z1 - ... - zn with z1 ... zn = 1, as papers write them.
    /// </summary>
    private List<Expr>? Means(Terrain terrain, Chart chart, Func<RationalFunction, Rational> sample)
    {
        var logs = Decrease
            .Where(term => term.Bracket.Logarithm is not null)
            .Select(term => (Profile: term.Bracket.Logarithm!, term.Weight))
            .ToArray();
        if (logs.Length is 0 or > MostShown)
            return null;
        var cycles = new List<int>();
        Collect(0, 0, Profile.One);
        IEnumerable<int> Members(int cycle) => Enumerable.Range(0, logs.Length).Where(i => (cycle >> i) % 2 == 1);
        var program = new SymbolicProgram();
        foreach (var cycle in cycles)
            program.AddUnknown(Members(cycle).Select(i => ((object)i, RationalFunction.One)), 0);
        foreach (var (i, log) in logs.Index())
            program.SetRightSide(i, log.Weight);
        if (
            cycles.Count == 0
            || program.Solve(weight => chart[weight].IsZero, sample) is not { } weights
            || !terrain.Set.Setting.Shows(Formula.All(weights.Select(Formula.Nonnegative)))
        )
            return null;
        return
        [
            .. cycles
                .Zip(weights)
                .Where(pair => !pair.Second.IsZero)
                .Select(pair =>
                    Written.Times(
                        chart.Shorter(pair.Second),
                        Written.Sum([
                            Written.Value(Members(pair.First).Count()),
                            .. Members(pair.First)
                                .Select(i => Written.Minus(Written.Value(terrain.Ratio(logs[i].Profile).Value))),
                        ])
                    )
                ),
        ];

        void Collect(int next, int chosen, Profile product)
        {
            Budget.Spend(100);
            if (chosen != 0 && product.IsOne)
                cycles.Add(chosen);
            for (var i = next; i < logs.Length && (chosen == 0 || !product.IsOne); i++)
                Collect(i + 1, chosen | (1 << i), product * logs[i].Profile);
        }
    }
}
