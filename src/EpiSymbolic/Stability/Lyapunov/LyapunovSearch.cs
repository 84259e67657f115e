using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Stability.Global;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Stability.Lyapunov;

/// <summary>
/// A function that does not increase on a set: the identity, the proof's sentences, and where it is at rest.
/// </summary>
internal sealed record Decline(ImmutableArray<Descent> Cases, ImmutableArray<ProofStep> Steps, Formula Rest);

/// <summary>How rich a choice of summands and brackets is tried.</summary>
internal enum Stock
{
    /// <summary>Volterra terms, and the inequality of arithmetic and geometric means.</summary>
    Volterra,

    /// <summary>Also Korobeinikov's integrals, and products of monotone factors.</summary>
    Nonlinear,

    /// <summary>
    /// Terms for the states that multiply, and a quadratic form in linear totals. With so little choice, one solution
    /// serves everywhere.
    /// </summary>
    Quadratic,

    /// <summary>
    /// Volterra terms, and the squares of totals that make up for a flow back into the susceptible class. Having no
    /// other slack than that of the threshold, it has one solution too.
    /// </summary>
    Returning,

    /// <summary>All of these together.</summary>
    Mixed,
}

/// <summary>
/// Finds the weights of a Lyapunov function. "V' is minus a sum of nonnegative brackets" is linear in the weights of
/// both, so it is a linear program whose coefficients depend on the parameters. This covers the weights of the
/// matrix-tree theorem.
/// </summary>
internal sealed class LyapunovSearch
{
    private const int MostSamples = 3;
    private const string Normalisation = "normalisation";
    private readonly Terrain terrain;
    private readonly Chart chart;
    private readonly Lazy<GenericPoint?> first;
    private readonly Dictionary<Stock, (Summand[] Summands, Bracket[] Brackets)> stocks = [];

    public LyapunovSearch(Terrain terrain)
    {
        (this.terrain, chart) = (terrain, Chart.Of(terrain.Set.Setting));
        first = new(() => GenericPoint.Of(Setting, chart, Formula.True), LazyThreadSafetyMode.PublicationOnly);
    }

    public Terrain Terrain => terrain;

    private Setting Setting => terrain.Set.Setting;

    /// <summary>A function in which the terms of this state have the total weight 1.</summary>
    public Decline? Through(Symbol state, Stock stock)
    {
        if (!stocks.TryGetValue(stock, out var known))
        {
            Summand[] all = stock switch
            {
                Stock.Volterra => [.. Summands.Volterra(terrain)],
                Stock.Nonlinear => [.. Summands.Volterra(terrain), .. Summands.Integrals(terrain)],
                Stock.Quadratic =>
                [
                    .. Summands.Volterra(terrain).Concat(Summands.Integrals(terrain)).Where(Multiplies),
                    .. Summands.Quadratics(terrain, ofStates: false),
                ],
                Stock.Returning => [.. Summands.Volterra(terrain), .. Summands.SquaresOfTotals(terrain)],
                _ =>
                [
                    .. Summands.Volterra(terrain),
                    .. Summands.Integrals(terrain),
                    .. Summands.Quadratics(terrain, ofStates: true),
                ],
            };
            stocks[stock] = known = (all, BracketsFor(all, stock));
        }
        return known.Summands.Any(s => s.State == state)
            ? Find(known.Summands, known.Brackets, s => s.State == state, introduce: true)
            : null;
    }

    /// <summary>That a given function does not increase.</summary>
    public Decline? Confirm(Summand function) =>
        Enum.GetValues<Stock>()
            .Select(stock => Find([function], BracketsFor([function], stock), _ => true, introduce: false))
            .FirstOrDefault(found => found is not null);

    /// <summary>A sum of Volterra terms that is constant along solutions.</summary>
    public Decline? Conserved(Symbol state) =>
        Find([.. Summands.Volterra(terrain)], [], s => s.State == state, introduce: true);

    private Bracket[] BracketsFor(Summand[] summands, Stock stock)
    {
        var profiles = summands.SelectMany(summand => summand.Rate.Profiles).ToHashSet();
        Bracket[] further = stock switch
        {
            Stock.Volterra => [],
            Stock.Quadratic =>
            [
                .. Brackets.Squares(terrain, ofRates: false),
                .. Brackets.Products(terrain),
                .. Brackets.Multiples(terrain, profiles, exactOnly: true),
            ],
            Stock.Returning => [.. Brackets.Squares(terrain, ofRates: false), .. Brackets.Midpoints(terrain, profiles)],
            _ =>
            [
                .. stock == Stock.Mixed ? Brackets.Squares(terrain, ofRates: true) : [],
                .. Brackets.Products(terrain),
                .. Brackets.Midpoints(terrain, profiles),
                .. Brackets.Multiples(terrain, profiles, exactOnly: false),
            ],
        };
        var simple = Brackets.Simple(
            terrain,
            profiles
                .Union(further.SelectMany(bracket => bracket.Value.Profiles))
                .Where(profile => stock != Stock.Returning || profile.PurePower is (_, 1) || terrain.IsRatio(profile))
        );
        return [.. simple.Where(bracket => stock != Stock.Quadratic || bracket.Logarithm is null), .. further];
    }

    /// <summary>
    /// Whether the summand's state is infected and has a nonlinear equation; in a model without infection, any such
    /// state.
    /// </summary>
    private bool Multiplies(Summand summand) =>
        terrain.Model.IndexOf(summand.State!.Name) is var i
        && !terrain.Model.IsAffine(terrain.Model.Rates[i])
        && (terrain.Model.Infected.IsEmpty || terrain.Model.Infected.Contains(i));

    /// <summary>
    /// Each sample is taken where the solutions so far fail, until one of them, or all together, serve everywhere.
    /// </summary>
    private Decline? Find(Summand[] summands, Bracket[] brackets, Func<Summand, bool> isNormalised, bool introduce)
    {
        var program = Program(summands, brackets, isNormalised);
        var found = new List<(Descent Descent, GenericPoint Sample)>();
        while (found.Count < MostSamples)
        {
            var covered = Formula.Any(found.Select(earlier => earlier.Descent.Validity));
            if (found.Count > 1 && Setting.Probe(covered) is { } complete)
                return InCases(found, complete, introduce);
            if (
                (found.Count == 0 ? first.Value : GenericPoint.Of(Setting, chart, !covered)) is not { } sample
                || program.Solve(value => chart[value].IsZero, sample.At) is not { } solution
            )
                return null;
            RationalFunction[] weights = [.. solution.Select(chart.Shorter)];
            var descent = new Descent(
                [.. summands.Zip(weights).Where(term => !term.Second.IsZero)],
                [.. brackets.Zip(weights.Skip(summands.Length)).Where(term => !term.Second.IsZero)]
            );
            if (Grounds.All(descent.Validity.Conjuncts.Select(Signed)) is { } signs)
                return new(
                    [descent],
                    [
                        .. introduce ? descent.Introduction() : [],
                        .. descent.Derivative(terrain, chart, signs, sample.At),
                    ],
                    descent.Rest(Setting)
                );
            found.Add((descent, sample));
        }
        return Setting.Probe(Formula.Any(found.Select(earlier => earlier.Descent.Validity))) is { } all
            ? InCases(found, all, introduce)
            : null;
    }

    /// <summary>
    /// The sign of a weight, which may be plain as it stands or only in the chart. Its denominator must not be 0 in any
    /// case.
    /// </summary>
    private Grounds? Signed(Formula condition)
    {
        if (Setting.Plainly(condition) || condition is not SignCondition { Value: var weight } sign)
            return Setting.Prove(condition);
        var charted = Formula.All(weight.DenominatorFactors.Factors.Select(f => Formula.Nonzero(chart[f.Factor])));
        return Setting.Prove(charted & Formula.Sign(chart[weight], sign.Signs));
    }

    private Decline InCases(List<(Descent Descent, GenericPoint Sample)> found, Grounds complete, bool introduce)
    {
        var steps = new List<ProofStep>();
        foreach (var (index, (descent, sample)) in found.Index())
        {
            steps.Add(new($"Case {index + 1}: the weights below are nonnegative."));
            steps.AddRange([
                .. introduce ? descent.Introduction() : [],
                .. descent.Derivative(terrain, chart, Grounds.None, sample.At),
            ]);
        }
        var rest = Formula.Any(
            found.Select(c => c.Descent.Validity & c.Descent.Rest(Setting.With(c.Descent.Validity)))
        );
        return new(
            [.. found.Select(c => c.Descent)],
            [.. steps, new("One of these cases always holds.", complete)],
            rest
        );
    }

    private static SymbolicProgram Program(Summand[] summands, Bracket[] brackets, Func<Summand, bool> isNormalised)
    {
        static IEnumerable<(object, RationalFunction)> Column(Expansion value) =>
            value.Terms.Select(term => ((object)term.Profile, term.Coefficient));
        var program = new SymbolicProgram();
        foreach (var summand in summands)
            program.AddUnknown(
                [
                    .. Column(summand.Rate),
                    .. isNormalised(summand) ? new (object, RationalFunction)[] { (Normalisation, 1) } : [],
                ],
                summand.IsBarrier ? 0 : 1
            );
        foreach (var bracket in brackets)
        {
            var logarithms = (bracket.Logarithm?.Powers ?? []).Select(p =>
                ((object)p.Generator, (RationalFunction)p.Power)
            );
            program.AddUnknown(
                Column(bracket.Value).Concat(logarithms),
                bracket.Logarithm is null && bracket.Value.Profiles.Count() > 1 ? 1 : 0
            );
        }
        program.SetRightSide(Normalisation, 1);
        return program;
    }
}
