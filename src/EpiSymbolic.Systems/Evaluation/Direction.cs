using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using static EpiSymbolic.Facts.Formula;

namespace EpiSymbolic.Systems;

/// <summary>
/// A direction in which to differentiate: how fast each symbol moves. An atom is called rough if it can be defined
/// and yet have no derivative, as a root, a power, abs and max can.
/// </summary>
internal sealed class Direction(IEnumerable<(Symbol Symbol, RationalFunction Speed)> speeds)
{
    private static readonly Symbol Hole = new("$atom");
    private readonly Dictionary<Symbol, RationalFunction> speeds = speeds.Where(s => !s.Speed.IsZero).ToDictionary();

    public static Direction Along(Symbol x) => new([(x, RationalFunction.One)]);

    /// <summary>The derivative by the chain rule.</summary>
    public RationalFunction Derivative(RationalFunction u) =>
        RationalFunction.Sum(u.Symbols.Where(speeds.ContainsKey).Select(x => u.Derivative(x) * speeds[x]));

    /// <summary>Unless it is, the chain rule has a value wherever <paramref name="u"/> has one.</summary>
    public bool IsRough(RationalFunction u) => RoughAtoms(u).Any();

    /// <summary>
    /// Where <paramref name="u"/> certainly has no derivative: one rough atom has none, u changes with that atom, and
    /// no other is there to make up for it.
    /// </summary>
    public Formula Corners(RationalFunction u) =>
        Any(RoughAtoms(u).Select(atom => Corners(u, atom) & All(RoughAtoms(u).Except([atom]).Select(IsSmooth))));

    /// <summary>Enough for the formula to hold on both sides of the point, as a derivative needs.</summary>
    public Formula Around(Formula formula) =>
        formula switch
        {
            SignCondition c when c.Symbols.Any(speeds.ContainsKey) => Sign(c.Value, c.Signs & Signs.Nonzero),
            Conjunction all => All(all.Parts.Select(Around)),
            Disjunction any => Any(any.Parts.Select(Around)),
            _ => formula,
        };

    private IEnumerable<Atom> RoughAtoms(RationalFunction u) =>
        u.Atoms.Where(atom => atom is not (ExpAtom or LogAtom or FunctionAtom) && atom.Symbols.Any(speeds.ContainsKey));

    private static Formula IsSmooth(Atom atom) =>
        atom switch
        {
            RootAtom or PowerAtom => Positive(atom.Arguments[0]),
            AbsAtom => Nonzero(atom.Arguments[0]),
            MaxAtom => All(Pairs(atom).Select(pair => Nonzero(pair.A - pair.B))),
            _ => False,
        };

    private Formula Corners(RationalFunction u, Atom atom)
    {
        var open = WithHole(u, atom);
        return atom switch
        {
            RootAtom root => Crosses(root.Radicand) & RisesFromZero(open, below: root.Index),
            AbsAtom => Crosses(atom.Arguments[0]) & RisesFromZero(open, below: 2),
            PowerAtom { Base: var x, Exponent: var p } => Crosses(x)
                & Positive(p)
                & Negative(p - 1)
                & RisesFromZero(open, below: 2),
            MaxAtom max => Any(Pairs(max).Select(pair => Crosses(pair.A - pair.B) & AreGreatest(pair.A, pair.B, max)))
                & Nonzero(open.Derivative(Hole)).Substitute(Hole, max),
            _ => False,
        };
    }

    private Formula Crosses(RationalFunction u) => Zero(u) & Nonzero(Derivative(u));

    private static Formula AreGreatest(RationalFunction a, RationalFunction b, MaxAtom max) =>
        All(max.Arguments.Except([a, b]).Select(other => Positive(a - other)));

    private static IEnumerable<(RationalFunction A, RationalFunction B)> Pairs(Atom atom) =>
        atom.Arguments.SelectMany((a, i) => atom.Arguments.Skip(i + 1).Select(b => (a, b)));

    /// <summary>The series of the value in the hole, about 0, has a term of positive order below this one.</summary>
    private static Formula RisesFromZero(RationalFunction open, int below)
    {
        if (open.Atoms.Any(atom => atom.Symbols.Contains(Hole)))
            return Nonzero(open.Derivative(Hole)).Substitute(Hole, 0);
        var (top, bottom) = (open.Numerator, open.Denominator);
        var rise = top * bottom.Coefficients(Hole)[0] - top.Coefficients(Hole)[0] * bottom;
        return Any(rise.Coefficients(Hole).Take(below).Select(coefficient => Nonzero(coefficient)));
    }

    /// <summary>The value with a symbol in place of the atom, inside other atoms too.</summary>
    private static RationalFunction WithHole(RationalFunction u, Atom atom) =>
        !u.Atoms.Contains(atom)
            ? u
            : Substitution.Into(u, variable =>
                variable == atom ? (RationalFunction)Hole
                : variable is Atom outer ? outer.With([.. outer.Arguments.Select(inner => WithHole(inner, atom))])
                : null
            );
}
