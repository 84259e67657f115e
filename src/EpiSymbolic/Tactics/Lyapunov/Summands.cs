using EpiSymbolic.Algebra;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>
/// A function that may be a term of a Lyapunov function: its derivative along solutions, and the term with a weight.
/// </summary>
internal sealed record SummandShape(Expansion Rate, Func<RationalFunction, Summand> Weighted)
{
    /// <summary>The state, if this is a nonnegative function of one state.</summary>
    public Symbol? State { get; init; }

    /// <summary>
    /// Whether it grows without bound as its state does and, if that is positive at the equilibrium, as it nears 0.
    /// </summary>
    public bool IsBarrier { get; init; }
}

/// <summary>The terms from which Lyapunov functions are made.</summary>
internal static class Summands
{
    private const int MostForms = 7;

    /// <summary>
    /// x - x* - x* log(x/x*) for a state that is positive at the equilibrium, and x for one that is 0 there.
    /// </summary>
    public static IEnumerable<SummandShape> Volterra(NormalisedFlows flows) =>
        from x in flows.Set.Free
        let gradient = Gradient(flows, x)
        where gradient is not null
        select new SummandShape(gradient * flows.Flows[x], weight => new VolterraTerm(weight, x, flows.Anchor.At(x)))
        {
            State = x,
            IsBarrier = true,
        };

    /// <summary>
    /// Korobeinikov's integrals of 1 - f(x*)/f(x), and Volterra's gradient times a saturation factor.
    /// </summary>
    public static IEnumerable<SummandShape> Integrals(NormalisedFlows flows)
    {
        foreach (var x in flows.Set.Free)
        {
            if (Gradient(flows, x) is not { } plain)
                continue;
            var rising = flows.IsRatio(Profile.Of(x))
                ? flows.MonotoneIn(x).Where(m => m.Direction > 0).Select(m => m.Numerator)
                : [];
            var saturations = flows
                .Sums.Select(g => Profile.Of(g))
                .Where(g =>
                    g.Value.Symbols.Count(flows.Model.IsState) == 1 && g.Value.DependsOn(x) && flows.IsRatio(g)
                );
            var gradients = flows
                .Sections(x)
                .Intersect(rising)
                .Select(f => Expansion.One - flows.Ratio(f.Inverse))
                .Concat(saturations.Select(g => Expansion.Of(g, 1) * plain));
            foreach (var gradient in gradients)
                yield return new(
                    gradient * flows.Flows[x],
                    weight => new IntegralTerm(weight, x, flows.Anchor.At(x), gradient.Value)
                )
                {
                    State = x,
                };
        }
    }

    /// <summary>
    /// Squares of the forms whose derivatives are linear and of the states, and products of those forms with either
    /// sign.
    /// </summary>
    public static IEnumerable<SummandShape> Quadratics(NormalisedFlows flows, bool ofStates)
    {
        var forms = LinearForms(flows);
        foreach (var g in forms.Union(ofStates ? flows.Set.Free.Select(x => (RationalFunction)x) : []))
            yield return Square(flows, g);
        foreach (var (g, h) in forms.SelectMany((g, i) => forms.Skip(i + 1).Select(h => (g, h))))
        {
            yield return Product(flows, g, h, 1);
            yield return Product(flows, g, h, -1);
        }
    }

    /// <summary>Squares of those forms that have two states or more.</summary>
    public static IEnumerable<SummandShape> SquaresOfTotals(NormalisedFlows flows) =>
        LinearForms(flows).Select(g => Square(flows, g)).Where(square => square.State is null);

    /// <summary>Totals, states, and sums of two states, whose derivatives have no nonlinear term.</summary>
    public static RationalFunction[] LinearForms(NormalisedFlows flows)
    {
        RationalFunction[] states = [.. flows.Set.Free.Select(x => (RationalFunction)x)];
        bool IsLinear(RationalFunction g) =>
            flows.RateOf(g).Profiles.All(profile => profile.IsOne || profile.PurePower is (_, 1));
        RationalFunction[] nonlinear = [.. states.Where(x => !IsLinear(x))];
        var pairs = nonlinear.SelectMany((x, i) => nonlinear.Skip(i + 1).Select(y => x + y));
        return
        [
            .. flows
                .Set.Totals.Select(flows.Set.On)
                .Where(flows.Model.HasStates)
                .Concat(states)
                .Concat(pairs)
                .Distinct()
                .Where(IsLinear)
                .Take(MostForms),
        ];
    }

    private static SummandShape Square(NormalisedFlows flows, RationalFunction g) =>
        Product(flows, g, g, 1) with
        {
            State = flows.Set.Free.FirstOrDefault(x => g == x),
        };

    private static SummandShape Product(NormalisedFlows flows, RationalFunction g, RationalFunction h, int sign) =>
        new(
            sign * (flows.Displacement(g) * flows.RateOf(h) + flows.Displacement(h) * flows.RateOf(g)),
            weight => new ProductTerm(sign * weight, g - flows.Anchor.At(g), h - flows.Anchor.At(h))
        );

    private static Expansion? Gradient(NormalisedFlows flows, Symbol x) =>
        flows.IsRatio(Profile.Of(x)) ? Expansion.One - flows.Ratio(Profile.Of(x, -1))
        : flows.Anchor.At(x).IsZero && flows.IsNonnegative(Profile.Of(x)) ? Expansion.One
        : null;
}
