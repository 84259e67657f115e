using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Systems;

/// <summary>
/// What the names of an expression stand for, and the conditions that have been met with while evaluating it.
/// </summary>
internal sealed class Scope
{
    private readonly List<Formula> guards = [],
        obligations = [];
    private readonly List<Point> points = [];

    public Scope(Point? at) => At = at is null ? null : Mention(at);

    /// <summary>The point whose coordinates the states stand for, if any.</summary>
    public Point? At { get; }

    /// <summary>The arguments of the function whose body is being read.</summary>
    public ImmutableArray<string> Formals { get; init; } = [];

    /// <summary>The item of the <c>with</c> clause whose value is being read.</summary>
    public (string Name, int Index)? Assigning { get; init; }

    /// <summary>Inside a multiset, the radicands of the square roots that have been replaced by symbols.</summary>
    public List<RationalFunction>? FormalRoots { get; private init; }

    public Scope WithFormalRoots() =>
        new(At)
        {
            Formals = Formals,
            Assigning = Assigning,
            FormalRoots = [],
        };

    /// <summary>A scope with the same names at another point, and no conditions yet.</summary>
    public Scope Moved(Point? at) => new(at) { Formals = Formals, Assigning = Assigning };

    /// <summary>Marks the present, for <see cref="ObligedSince"/>.</summary>
    public int Mark => obligations.Count;

    public Formula ObligedSince(int mark) => Formula.All(obligations.Skip(mark));

    /// <summary>
    /// Throws <see cref="ArithmeticException"/> if the condition never holds: a claim must not be true for that reason.
    /// </summary>
    /// <param name="condition">Where an operation is defined.</param>
    /// <param name="exact">
    /// The obligations of its operands. Where they fail, it is about the wrong values and leaves nothing out.
    /// </param>
    public void Guard(Formula condition, Formula exact) =>
        guards.Add(
            condition.Evaluate() == false
                ? throw new ArithmeticException("The value is undefined.")
                : condition.Where(exact & (At?.Obligations ?? Formula.True))
        );

    public void Oblige(Formula condition) => obligations.Add(condition);

    public Point Mention(Point point)
    {
        guards.Add(point.Guards);
        obligations.Add(point.Obligations);
        points.AddRange([point, .. point.Through]);
        return point;
    }

    /// <param name="part">A part of the expression.</param>
    /// <param name="exact">If values have been put into its guards since it was read, their obligations.</param>
    public Value Include(Evaluated part, Formula? exact = null)
    {
        var isVacuous = part.Points.Any(point => point.Guards == Formula.False);
        if (!isVacuous && (exact is not null || part.Guards == Formula.False))
            Guard(part.Guards, exact ?? Formula.True);
        else
            guards.Add(part.Guards);
        obligations.Add(part.Obligations);
        points.AddRange(part.Points);
        return part.Value;
    }

    public Evaluated Holding(Value value) =>
        new(value, Formula.All(guards), Formula.All(obligations)) { Points = [.. points.Distinct()] };
}
