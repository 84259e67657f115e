using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Derivation;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Stability.Equilibria;

/// <summary>
/// Counts equilibria by the positive roots of one equation g(s) = 0. The reduction is only a guess: that roots give
/// equilibria, or equilibria roots, is proved each time that it is used.
/// </summary>
internal sealed class RootCount(Setting setting, Family family, EndemicEquilibria reduced)
{
    private static readonly Symbol S = Symbol.Letter("s");

    private RationalFunction G { get; } = ((RationalFunction)reduced.Equation!).Substitute(reduced.Unknown!, S);
    private ImmutableArray<RationalFunction> Point { get; } =
    [.. reduced.Coordinates.Select(x => x.Substitute(reduced.Unknown!, S))];

    /// <summary>The coefficients of g, lowest first; none unless it is a polynomial in s.</summary>
    private RationalFunction[] Coefficients =>
        G.Atoms.Any(atom => ((RationalFunction)atom).DependsOn(S)) || !G.Denominator.IsConstant
            ? []
            : [.. G.Numerator.Coefficients(S).Select(c => (RationalFunction)c)];

    private ProofStep Introduction =>
        new(
            $"Put {S} = {reduced.Meaning!}. The equilibrium equations give the coordinates {Point} and reduce to "
                + $"{Formula.Zero(G):display}"
        );

    /// <summary>By a change of sign, or by the discriminant of a quadratic.</summary>
    public Argument? AtLeastOne()
    {
        if (Coefficients is [_, _, ..] c && RootsGiveEquilibria(Formula.True) is { } all)
        {
            var quadratic = c is [var c0, var c1, var c2]
                ? (Opposite(c1, c2) & Formula.Nonnegative(c1 * c1 - 4 * c0 * c2))
                    | (Formula.Zero(c2) & Opposite(c0, c1))
                : Formula.False;
            if (setting.Prove(Opposite(c[0], c[^1]) | quadratic) is { } root)
                return Found("By the signs of its coefficients it has a positive root.", root, all);
        }
        var intervals = Ends().Select(end => (RationalFunction.Zero, end)).Concat(Landmarks.Roots(G, S));
        return intervals
            .SelectMany(interval => Quotients().Prepend(G).Select(g => Crossing(g, interval)))
            .FirstOrDefault(argument => argument is not null);
    }

    /// <summary>For g = a s^p + b s, the quotient a + b s^(1 - p): it has the same positive roots, but not 0.</summary>
    private IEnumerable<RationalFunction> Quotients()
    {
        if (G.Variables.OfType<Atom>().FirstOrDefault(atom => atom.Arguments is [var x, ..] && x == S) is not { } power)
            return [];
        RationalFunction? exponent = power switch
        {
            PowerAtom y when !y.Exponent.DependsOn(S) => y.Exponent,
            RootAtom root => new Rational(1, root.Index),
            _ => null,
        };
        return
            exponent is not null
            && G.IsPolynomial
            && G.Numerator.Coefficients(power) is [var rest, var factor]
            && ((RationalFunction)rest / S).IsPolynomial
            ? [factor + (RationalFunction)rest / S * RationalFunction.Power(S, 1 - exponent)]
            : [];
    }

    /// <summary>The intermediate value theorem.</summary>
    private Argument? Crossing(RationalFunction g, (RationalFunction From, RationalFunction To) interval)
    {
        var (from, to) = interval;
        var open = Formula.Positive(S - from) & Formula.Positive(to - S);
        var closed = Formula.Nonnegative(S - from) & Formula.Nonnegative(to - S);
        var changes =
            Formula.Nonnegative(from)
            & Formula.Positive(to - from)
            & Formula.Any(
                Formula.Positive(g).Substitute(S, from) & Formula.Negative(g).Substitute(S, to),
                Formula.Negative(g).Substitute(S, from) & Formula.Positive(g).Substitute(S, to)
            );
        var continuous =
            Formula.Defined(g)
            & Formula.All(g.Atoms.SelectMany(atom => atom.Arguments).Select(Formula.Defined))
            & Domain.Of(g);
        return
            setting.Probe(changes) is { } root
            && setting.Shows(continuous, closed)
            && RootsGiveEquilibria(open) is { } inside
            ? Found(
                $"{(g == G ? "The left side" : (Prose)$"Its multiple {g}")} has opposite signs at {from} and at {to}, "
                    + $"so it has a root between them.",
                root,
                inside
            )
            : null;
    }

    public Argument? AtLeastTwo()
    {
        if (
            Coefficients is not [var c0, var c1, var c2]
            || setting.Prove(Opposite(c1, c2) & Opposite(-c0, c2) & Formula.Positive(c1 * c1 - 4 * c0 * c2))
                is not { } roots
        )
            return null;
        var recovered = Formula.Zero(reduced.Meaning! - S).Substitute(setting.Model.States.Zip(Point).ToDictionary());
        return
            Grounds.All(
                RootsGiveEquilibria(Formula.True),
                setting.Prove(recovered, Formula.Positive(S) & Formula.Zero(G))
            )
                is { } both
            ? new(
                "There are two such equilibria, from the two positive roots of a quadratic.",
                [
                    Introduction,
                    new("This quadratic has two positive roots.", roots),
                    new("Each gives an equilibrium of its own.", both),
                ]
            )
            : null;
    }

    /// <summary>Descartes' rule of signs.</summary>
    public Argument? AtMostOne()
    {
        if (Coefficients is not [_, _, ..] c)
            return null;
        Formula Rising(int k, int turn) =>
            Formula.All(c.Select((a, i) => i == k ? Formula.True : Formula.Nonnegative((i < k ? -turn : turn) * a)));
        var oneChange =
            Formula.Any(Enumerable.Range(0, c.Length).SelectMany(k => new[] { Rising(k, 1), Rising(k, -1) }))
            & Formula.Any(c.Select(Formula.Nonzero));
        if (c is [var c0, var c1, var c2])
            oneChange |= Formula.Nonzero(c2) & Formula.Nonpositive(c1 * c1 - 4 * c0 * c2);
        var isRoot = (
            Formula.Positive(S) & Formula.Zero(G) & Family.Coincide(family.Other.Coordinates, Point)
        ).Substitute(S, family.Other.At(reduced.Meaning!));
        return setting.Prove(oneChange) is { } signs && setting.Prove(isRoot, family.Other.Guards) is { } complete
            ? new(
                "There is at most one such equilibrium, by Descartes' rule of signs.",
                [
                    Introduction with
                    {
                        Grounds = complete,
                    },
                    new(
                        "By the signs of its coefficients, or of its discriminant, it has at most one positive root.",
                        signs
                    ),
                ]
            )
            : null;
    }

    private static Formula Opposite(RationalFunction a, RationalFunction b) =>
        (Formula.Positive(a) & Formula.Negative(b)) | (Formula.Negative(a) & Formula.Positive(b));

    /// <summary>The values of s at which a coordinate passes through 0.</summary>
    private IEnumerable<RationalFunction> Ends() =>
        from factor in Point.SelectMany(x => x.Numerator.Factor().Factors).Select(f => f.Factor).Distinct()
        where
            factor.Degree(S) == 1
            && factor.TermCount > 1
            && !((RationalFunction)factor).Atoms.Any(atom => ((RationalFunction)atom).DependsOn(S))
        let parts = factor.Coefficients(S)
        select -(RationalFunction)parts[0] / parts[1];

    private Grounds? RootsGiveEquilibria(Formula interval) =>
        setting.Prove(family.At(Point), Formula.Positive(S) & interval & Formula.Zero(G));

    private Argument Found(Prose why, Grounds root, Grounds admissible) =>
        new(
            "There is such an equilibrium, from a positive root of one equation.",
            [Introduction, new(why, root), new("At such a root every coordinate is positive.", admissible)]
        );
}
