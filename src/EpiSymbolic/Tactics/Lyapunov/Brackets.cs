using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>
/// An expression that is nonnegative on the set: its terms, without any logarithm, and the bracket with a weight.
/// </summary>
internal sealed record BracketShape(Expansion Value, Func<RationalFunction, Bracket> Weighted)
{
    /// <summary>For z - 1 - log z, the profile of z. The logarithms have to cancel among themselves.</summary>
    public Profile? Logarithm { get; init; }
}

/// <summary>
/// The nonnegative expressions that the derivative of a Lyapunov function may be the negative of a sum of.
/// </summary>
internal static class Brackets
{
    private const int MostMultiples = 600;

    /// <summary>z - 1 - log z for each ratio z, and each profile that is 0 at the equilibrium as it stands.</summary>
    public static IEnumerable<BracketShape> Simple(NormalisedFlows flows, IEnumerable<Profile> profiles) =>
        profiles
            .Where(profile => !profile.IsOne && flows.IsNonnegative(profile))
            .Select(profile =>
                flows.IsRatio(profile)
                    ? new BracketShape(
                        flows.Ratio(profile) - Expansion.One,
                        weight => Logarithmic(flows, profile, weight)
                    )
                    {
                        Logarithm = profile,
                    }
                    : new(
                        Expansion.Of(profile, 1),
                        weight => new SignedBracket(weight, profile.Value, 1, IsZero: false)
                    )
            );

    /// <summary>
    /// (a - 1)(b - 1) for ratios that move the same way with one state, and its negative for those that move
    /// oppositely.
    /// </summary>
    public static IEnumerable<BracketShape> Products(NormalisedFlows flows)
    {
        // A ratio's reciprocal moves the other way, and 1 - 1/a is (a - 1)/a.
        Expansion Scale(Monotone m, bool inverse) => inverse ? flows.Ratio(m.Numerator.Inverse) : Expansion.One;
        Expansion Factor(Monotone m, bool inverse) =>
            m.Direction * (flows.Ratio(m.Numerator) - Expansion.One) * Scale(m, inverse);
        return from state in flows.Set.Free
               where flows.IsRatio(Profile.Of(state))
               let all = flows
                   .MonotoneIn(state)
                   .SelectMany(m => new[] { (Ratio: m, Inverse: false), (Ratio: m, Inverse: true) })
                   .ToArray()
               from a in all.Index()
               from b in all.Skip(a.Index)
               select new BracketShape(
                   Factor(a.Item.Ratio, a.Item.Inverse) * Factor(b.Ratio, b.Inverse),
                   weight => new MonotoneBracket(
                       weight,
                       (Scale(a.Item.Ratio, a.Item.Inverse) * Scale(b.Ratio, b.Inverse)).Value,
                       a.Item.Ratio.Theorem,
                       b.Ratio.Theorem
                   )
               );
    }

    /// <summary>m (r + 1/r - 2), where the three terms all occur.</summary>
    public static IEnumerable<BracketShape> Midpoints(NormalisedFlows flows, HashSet<Profile> profiles)
    {
        Profile[] usable = [.. profiles.Where(flows.IsNonnegative)];
        Budget.Spend(100L * usable.Length * usable.Length);
        return from centre in usable
               where !centre.IsOne
               from end in usable.Index()
               let r = end.Item / centre
               where !r.IsOne && flows.IsRatio(r) && Array.IndexOf(usable, centre / r) > end.Index
               let up = flows.Ratio(r)
               let down = flows.Ratio(r.Inverse)
               select new BracketShape(
                   Expansion.Of(centre, 1) * (up + down - 2 * Expansion.One),
                   weight => new SquareBracket(weight, centre.Value * down.Value, up.Value - 1)
               );
    }

    /// <summary>
    /// Multiples of what is known on the set, and of differences between generators that have one sign there.
    /// </summary>
    public static IEnumerable<BracketShape> Multiples(
        NormalisedFlows flows,
        HashSet<Profile> profiles,
        bool exactOnly
    ) =>
        (
            from known in Known(flows)
            where known.IsZero || !exactOnly
            from multiplier in profiles
                .SelectMany(profile => known.Value.Profiles.Select(term => profile / term))
                .Distinct()
            where flows.IsNonnegative(multiplier)
            let product = Expansion.Of(multiplier, 1) * known.Value
            orderby product.Profiles.Count(profile => !profiles.Contains(profile))
            where product.Profiles.Count(profiles.Contains) > 1
            select new BracketShape(
                product,
                weight => new SignedBracket(weight, multiplier.Value, known.Value.Value, known.IsZero)
            )
        ).Take(MostMultiples);

    /// <summary>
    /// The squared displacements of the states, the linear forms, and the rates or per capita rates that are linear.
    /// </summary>
    public static IEnumerable<BracketShape> Squares(NormalisedFlows flows, bool ofRates) =>
        Summands
            .LinearForms(flows)
            .Union(flows.Set.Free.Select(x => (RationalFunction)x))
            .Union(ofRates ? LinearRates(flows) : [])
            .Select(g => new BracketShape(
                flows.Displacement(g) * flows.Displacement(g),
                weight => new SquareBracket(weight, 1, g - flows.Anchor.At(g))
            ));

    private static LogBracket Logarithmic(NormalisedFlows flows, Profile z, RationalFunction weight) =>
        new(
            weight,
            [.. z.Powers.Select(p => flows.Ratio(Profile.Of(p.Generator)).Value)],
            [.. z.Powers.Select(p => p.Power)]
        );

    private static IEnumerable<RationalFunction> LinearRates(NormalisedFlows flows) =>
        flows
            .Set.Free.SelectMany(x => new[] { flows.Set.Rate(x), flows.Set.Rate(x) / x })
            .Where(g => flows.Model.IsAffine(g) && g.Symbols.Count(flows.Model.IsState) is 2 or 3);

    private static IEnumerable<(Expansion Value, bool IsZero)> Known(NormalisedFlows flows)
    {
        var (model, set) = (flows.Model, flows.Set);
        foreach (var face in model.OnStates(Sets.Polyhedron(model, set.Known)).Conditions)
        {
            var value = Expansion.Of(model, Sets.Inward(face));
            if (value.Profiles.Count() > 1)
                yield return (value, face.Signs == Signs.Zero);
            if (face.Signs == Signs.Zero)
                yield return (-1 * value, true);
        }
        var sections = set
            .Free.SelectMany(flows.Sections)
            .SelectMany(profile => profile.Powers.Select(p => p.Generator));
        Expansion[] generators =
        [
            .. flows
                .Sums.Union(sections)
                .Where(g => g is not { TermCount: 1, Variables: [Symbol] })
                .Select(g => Expansion.Of(Profile.Of(g), 1)),
        ];
        foreach (var g in generators)
        {
            var level = flows.Anchor.At(g.Value) * Expansion.One;
            if (g.Value.Numerator.TermCount > 1 && Expansion.Of(model, g.Value) is var parts)
            {
                yield return (g - parts, true);
                yield return (parts - g, true);
            }
            var gaps = generators.Where(other => other != g).Select(other => g - other).Concat([g - level, level - g]);
            foreach (var gap in gaps.Where(gap => set.Shows(Formula.Nonnegative(gap.Value))))
                yield return (gap, false);
        }
    }
}
