using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Stability.Global;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Stability.Lyapunov;

/// <summary>An expression that is nonnegative on the set, and what holds where it is 0.</summary>
/// <param name="Written">As a reader sees it.</param>
/// <param name="Value">Its value, without the logarithm if it has one.</param>
/// <param name="Vanishes">Follows from its being 0.</param>
internal sealed record Bracket(Lazy<Expr> Written, Expansion Value, Lazy<Formula> Vanishes)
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
    private static readonly Symbol Theta = Symbol.Letter("Theta");

    /// <summary>z - 1 - log z for each ratio z, and each profile that is 0 at the equilibrium as it stands.</summary>
    public static IEnumerable<Bracket> Simple(Terrain terrain, IEnumerable<Profile> profiles)
    {
        foreach (var profile in profiles.Where(profile => !profile.IsOne && terrain.IsNonnegative(profile)))
        {
            if (!terrain.IsRatio(profile))
            {
                yield return new(
                    new(() => Written.Value(profile.Value)),
                    Expansion.Of(profile, 1),
                    new(() => Formula.Zero(profile.Value))
                );
                continue;
            }
            var z = terrain.Ratio(profile);
            yield return new(
                new(() => new ApplicationExpr(Theta.Name, [Written.Value(z.Value)])),
                z - Expansion.One,
                new(() => IsOne(terrain, profile))
            )
            {
                Logarithm = profile,
            };
        }
    }

    /// <summary>
    /// (a - 1)(b - 1) for ratios that move the same way with one state, and its negative for those that move
    /// oppositely.
    /// </summary>
    public static IEnumerable<Bracket> Products(Terrain terrain)
    {
        foreach (var state in terrain.Set.Free.Where(x => terrain.IsRatio(Profile.Of(x))))
        {
            Monotone[] all =
            [
                .. terrain
                    .MonotoneIn(state)
                    .SelectMany(m => new[] { m, m with { Numerator = m.Numerator.Inverse, Direction = -m.Direction } }),
            ];
            foreach (var (a, b) in all.SelectMany((a, i) => all.Skip(i).Select(b => (a, b))))
            {
                Expansion Factor(Monotone m) => m.Direction * (terrain.Ratio(m.Numerator) - Expansion.One);
                Expr Shown(Monotone m) =>
                    m.Direction > 0
                        ? Written.Difference(terrain.Ratio(m.Numerator).Value, 1)
                        : Written.Difference(1, terrain.Ratio(m.Numerator).Value);
                Formula Rests(Monotone m) =>
                    m.IsStrict ? Formula.Zero(state - terrain.Anchor.At(state)) : IsOne(terrain, m.Numerator);
                yield return new(
                    new(() => Written.Times(1, Shown(a), Shown(b))),
                    Factor(a) * Factor(b),
                    new(() => Rests(a) | Rests(b))
                );
            }
        }
    }

    /// <summary>m (r + 1/r - 2), where the three terms all occur.</summary>
    public static IEnumerable<Bracket> Midpoints(Terrain terrain, HashSet<Profile> profiles)
    {
        Profile[] usable = [.. profiles.Where(terrain.IsNonnegative)];
        Budget.Spend(100L * usable.Length * usable.Length);
        var pairs = usable
            .Where(profile => !profile.IsOne)
            .SelectMany(centre => usable.Index().Select(end => (centre, end)));
        foreach (var (centre, (index, end)) in pairs)
        {
            var r = end / centre;
            if (r.IsOne || !terrain.IsRatio(r) || Array.IndexOf(usable, centre / r) <= index)
                continue;
            var (up, down) = (terrain.Ratio(r), terrain.Ratio(r.Inverse));
            yield return new(
                new(() =>
                    Written.Times(
                        centre.Value,
                        Written.Sum(Written.Value(up.Value), Written.Value(down.Value), Written.Minus(Written.Value(2)))
                    )
                ),
                Expansion.Of(centre, 1) * (up + down - 2 * Expansion.One),
                new(() => Formula.Zero(centre.Value) | IsOne(terrain, r))
            );
        }
    }

    /// <summary>
    /// Multiples of what is known on the set, and of differences between generators that have one sign there.
    /// </summary>
    public static IEnumerable<Bracket> Multiples(Terrain terrain, HashSet<Profile> profiles, bool exactOnly)
    {
        var multiples =
            from known in Known(terrain)
            where known.IsZero || !exactOnly
            from multiplier in profiles
                .SelectMany(profile => known.Value.Profiles.Select(term => profile / term))
                .Distinct()
            where terrain.IsNonnegative(multiplier)
            let product = Expansion.Of(multiplier, 1) * known.Value
            orderby product.Profiles.Count(profile => !profiles.Contains(profile))
            where product.Profiles.Count(profiles.Contains) > 1
            select new Bracket(
                new(() => Written.Times(multiplier.Value, Written.Value(known.Value.Value))),
                product,
                new(() =>
                    known.IsZero ? Formula.True : Formula.Zero(multiplier.Value) | Formula.Zero(known.Value.Value)
                )
            );
        return multiples.Take(MostMultiples);
    }

    /// <summary>
    /// The squared displacements of the states, the linear forms, and the rates or per capita rates that are linear.
    /// </summary>
    public static IEnumerable<Bracket> Squares(Terrain terrain, bool ofRates) =>
        from g in Summands
            .LinearForms(terrain)
            .Union(terrain.Set.Free.Select(x => (RationalFunction)x))
            .Union(ofRates ? LinearRates(terrain) : [])
        let at = terrain.Anchor.At(g)
        select new Bracket(
            new(() => Written.Square(Written.Difference(g, at))),
            terrain.Displacement(g) * terrain.Displacement(g),
            new(() => Formula.Zero(g - at))
        );

    private static IEnumerable<RationalFunction> LinearRates(Terrain terrain) =>
        terrain
            .Set.Free.SelectMany(x => new[] { terrain.Set.Rate(x), terrain.Set.Rate(x) / x })
            .Where(g => terrain.Model.IsAffine(g) && g.Symbols.Count(terrain.Model.IsState) is 2 or 3);

    private static Formula IsOne(Terrain terrain, Profile profile) =>
        Formula.Zero(profile.Value - terrain.AtAnchor(profile));

    private static IEnumerable<(Expansion Value, bool IsZero)> Known(Terrain terrain)
    {
        var (model, set) = (terrain.Model, terrain.Set);
        foreach (var face in Sets.Polyhedron(model, set.Known).Conditions.Where(face => model.HasStates(face)))
        {
            var value = Expansion.Of(model, Invariance.Inward(face));
            if (value.Profiles.Count() > 1)
                yield return (value, face.Signs == Signs.Zero);
            if (face.Signs == Signs.Zero)
                yield return (-1 * value, true);
        }
        var generators = terrain
            .Sums.Concat(
                set.Free.SelectMany(terrain.Sections).SelectMany(profile => profile.Powers.Select(p => p.Generator))
            )
            .Distinct()
            .Where(g => g is not { TermCount: 1, Variables: [Symbol] })
            .Select(g => Expansion.Of(Profile.Of(g), 1))
            .ToArray();
        foreach (var g in generators)
        {
            var level = terrain.Anchor.At(g.Value) * Expansion.One;
            var parts = g.Value.Numerator.TermCount > 1 ? Expansion.Of(model, g.Value) : null;
            if (parts is not null)
            {
                yield return (g - parts, true);
                yield return (parts - g, true);
            }
            var gaps = generators
                .Where(other => other != g)
                .Select(other => g - other)
                .Concat([g - level, level - g]);
            foreach (var gap in gaps)
            {
                if (set.Shows(Formula.Nonnegative(gap.Value)))
                    yield return (gap, false);
            }
        }
    }
}
