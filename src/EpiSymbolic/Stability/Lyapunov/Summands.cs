using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Stability.Global;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Stability.Lyapunov;

/// <summary>A function that may be a term of a Lyapunov function, and its derivative along solutions.</summary>
internal sealed record Summand(Expr Written, Expansion Rate)
{
    /// <summary>The state, if this is a nonnegative function of one state.</summary>
    public Symbol? State { get; init; }

    /// <summary>
    /// Whether it grows without bound as its state does and, if that is positive at the equilibrium, as it nears 0.
    /// </summary>
    public bool IsBarrier { get; init; }

    /// <summary>Whether it is the square of its state's displacement.</summary>
    public bool IsSquare { get; init; }

    /// <summary>What its name stands for, if it is written by name.</summary>
    public Prose? Definition { get; init; }
}

/// <summary>The terms from which Lyapunov functions are made.</summary>
internal static class Summands
{
    private const int MostForms = 7;

    /// <summary>
    /// x - x* - x* log(x/x*) for a state that is positive at the equilibrium, and x for one that is 0 there.
    /// </summary>
    public static IEnumerable<Summand> Volterra(Terrain terrain) =>
        from x in terrain.Set.Free
        let gradient = Gradient(terrain, x)
        where gradient is not null
        let at = terrain.Anchor.At(x)
        let written = at.IsZero
            ? Written.Value(x)
            : Written.Sum(
                Written.Value(x),
                Written.Minus(Written.Value(at)),
                Written.Minus(Written.Times(at, Written.Log(x / at)))
            )
        select new Summand(written, gradient * terrain.Flows[x]) { State = x, IsBarrier = true };

    /// <summary>
    /// Korobeinikov's integrals of 1 - f(x*)/f(x), and Volterra's gradient times a saturation factor.
    /// </summary>
    public static IEnumerable<Summand> Integrals(Terrain terrain)
    {
        foreach (var x in terrain.Set.Free)
        {
            if (Gradient(terrain, x) is not { } plain)
                continue;
            var rising = terrain.IsRatio(Profile.Of(x))
                ? terrain.MonotoneIn(x).Where(m => m.Direction > 0).Select(m => m.Numerator)
                : [];
            var saturations = terrain
                .Sums.Select(g => Profile.Of(g))
                .Where(g =>
                    g.Value.Symbols.Count(terrain.Model.IsState) == 1 && g.Value.DependsOn(x) && terrain.IsRatio(g)
                );
            var gradients = terrain
                .Sections(x)
                .Intersect(rising)
                .Select(f => Expansion.One - terrain.Ratio(f.Inverse))
                .Concat(saturations.Select(g => Expansion.Of(g, 1) * plain));
            foreach (var (index, gradient) in gradients.Index())
            {
                var variant = index == 0 ? "" : $"_{index + 1}";
                var name = Symbol.Letter($"Phi{terrain.Model.IndexOf(x.Name) + 1}{variant}");
                yield return new(Written.Value(name), gradient * terrain.Flows[x])
                {
                    State = x,
                    Definition = $"{name} is the integral of {gradient.Value} in {x} from {terrain.Anchor.At(x)}",
                };
            }
        }
    }

    /// <summary>
    /// Squares of the forms whose derivatives are linear and of the states, and products of those forms with either
    /// sign.
    /// </summary>
    public static IEnumerable<Summand> Quadratics(Terrain terrain, bool ofStates)
    {
        var forms = LinearForms(terrain);
        Expr Shown(RationalFunction g) => Written.Difference(g, terrain.Anchor.At(g));
        foreach (var g in forms.Union(ofStates ? terrain.Set.Free.Select(x => (RationalFunction)x) : []))
            yield return Square(terrain, g);
        foreach (var (g, h) in forms.SelectMany((g, i) => forms.Skip(i + 1).Select(h => (g, h))))
        {
            var rate = terrain.Displacement(g) * terrain.RateOf(h) + terrain.Displacement(h) * terrain.RateOf(g);
            var product = Written.Times(1, Shown(g), Shown(h));
            yield return new(product, rate);
            yield return new(Written.Minus(product), -1 * rate);
        }
    }

    /// <summary>Squares of those forms that have two states or more.</summary>
    public static IEnumerable<Summand> SquaresOfTotals(Terrain terrain) =>
        LinearForms(terrain).Select(g => Square(terrain, g)).Where(square => square.State is null);

    /// <summary>Totals, states, and sums of two states, whose derivatives have no nonlinear term.</summary>
    public static RationalFunction[] LinearForms(Terrain terrain)
    {
        RationalFunction[] states = [.. terrain.Set.Free.Select(x => (RationalFunction)x)];
        bool IsLinear(RationalFunction g) =>
            terrain.RateOf(g).Profiles.All(profile => profile.IsOne || profile.PurePower is (_, 1));
        RationalFunction[] nonlinear = [.. states.Where(x => !IsLinear(x))];
        var pairs = nonlinear.SelectMany((x, i) => nonlinear.Skip(i + 1).Select(y => x + y));
        return
        [
            .. terrain
                .Set.Totals.Select(terrain.Set.On)
                .Where(terrain.Model.HasStates)
                .Concat(states)
                .Concat(pairs)
                .Distinct()
                .Where(IsLinear)
                .Take(MostForms),
        ];
    }

    private static Summand Square(Terrain terrain, RationalFunction g) =>
        new(
            Written.Square(Written.Difference(g, terrain.Anchor.At(g))),
            2 * terrain.Displacement(g) * terrain.RateOf(g)
        )
        {
            State = terrain.Set.Free.FirstOrDefault(x => g == x),
            IsSquare = true,
        };

    private static Expansion? Gradient(Terrain terrain, Symbol x) =>
        terrain.IsRatio(Profile.Of(x)) ? Expansion.One - terrain.Ratio(Profile.Of(x, -1))
        : terrain.Anchor.At(x).IsZero && terrain.IsNonnegative(Profile.Of(x)) ? Expansion.One
        : null;
}
