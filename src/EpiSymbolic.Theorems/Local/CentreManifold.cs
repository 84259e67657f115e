namespace EpiSymbolic.Theorems;

/// <summary>
/// A simple eigenvalue 0, with all others stable. Row and column k of the adjugate of -J are the left and right null
/// vectors v and w, and on the centre manifold x_k' is a positive multiple of a x_k², where a = v·D²f(w, w).
/// </summary>
internal sealed class CentreDirection(Linearisation system, int k) : IDatum
{
    public Linearisation System => system;

    public int K => k;

    public Symbol State => system.States[k];

    public RationalFunction A =>
        field ??= RationalFunction.Sum(
            system
                .Rates.Index()
                .Where(f => !system.Model.IsAffine(f.Item))
                .Select(f =>
                    Adjugate(system.Eliminated, k, f.Index) * system.Elimination[system.Point.At(Along(Along(f.Item)))]
                )
        );

    public Formula Applies => system.Polynomial.Critical & Positive(Right[k]);

    /// <summary>Where a &gt; 0, solutions drift away as x_k grows; where a &lt; 0, as it falls.</summary>
    public Formula Repelling => Applies & ((Positive(A) & CanMove(1)) | (Negative(A) & CanMove(-1)));

    /// <summary>The drift is towards the point from above, and the range of x_k ends there.</summary>
    public Formula Attracting => Applies & Negative(A) & Any(Bounds(1).Select(g => Zero(system.Point.At(g))));

    private RationalFunction[] Right =>
        field ??= [.. system.States.Select((_, i) => Adjugate(system.Eliminated, i, k))];

    public static RationalFunction Adjugate(Matrix jacobian, int row, int column)
    {
        var all = Enumerable.Range(0, jacobian.Rows).ToImmutableArray();
        var minor = all.Length == 1 ? 1 : jacobian.Submatrix(all.Remove(column), all.Remove(row)).Determinant();
        return (row + column + all.Length - 1) % 2 == 0 ? minor : -minor;
    }

    /// <summary>The lower (1) or upper (-1) bounds on x_k, each as a value that is nonnegative in its range.</summary>
    public IEnumerable<RationalFunction> Bounds(int side) =>
        Sets.RangeOf(system.Model, State)
            .Conditions.Select(Sets.Inward)
            .Where(g => g.Derivative(State).AsRational?.Sign == side);

    private RationalFunction Along(RationalFunction f) =>
        RationalFunction.Sum(system.States.Select((x, j) => Right[j] * f.Derivative(x)));

    private Formula CanMove(int direction) => All(Bounds(-direction).Select(g => Positive(system.Point.At(g))));
}

/// <summary>An equilibrium is as stable as it is on its centre manifold, on the side on which solutions lie.</summary>
/// <param name="Direction">The reduction.</param>
/// <param name="Confinement">For stability, an invariant set that keeps x_k in its range. Null for instability.</param>
internal sealed record CentreManifold(CentreDirection Direction, Theorem? Confinement) : Rule
{
    public override Citation Source => Sources.Carr;

    public override Proposition Conclude(Obligations must)
    {
        var system = Direction.System;
        Hold("the direction is that of a state", Direction.K >= 0 && Direction.K < system.States.Length);
        if (Confinement is null)
        {
            system.CheckForSome(must, order: 2);
            must.Prove("0 is a simple eigenvalue, and the drift is away from the point", Direction.Repelling);
            return new Unstable(system.Point);
        }
        system.CheckForAll(must, order: 2, Confinement);
        var set = Neighbourhood.Confining(must, Confinement, system.Point);
        must.Prove("solutions stay on one side of the point", All(Direction.Bounds(1).Select(Nonnegative)), set);
        must.Prove("0 is a simple eigenvalue, and the drift is towards the point", Direction.Attracting);
        return new Stable(system.Point);
    }
}
