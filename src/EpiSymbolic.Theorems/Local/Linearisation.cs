namespace EpiSymbolic.Theorems;

/// <summary>
/// The system near an equilibrium, in the states that serve as coordinates on an invariant plane through it.
/// </summary>
internal sealed class Linearisation(Point point, Plane plane, Elimination elimination) : IDatum
{
    public Point Point => point;

    public Plane Plane => plane;

    public Elimination Elimination => elimination;

    public Model Model => point.Model;

    public ImmutableArray<Symbol> States { get; } = [.. point.Model.States.Except(plane.Eliminated.Keys)];

    public IReadOnlyList<RationalFunction> Rates => field ??= [.. States.Select(x => plane.On(Model.Rate(x)))];

    public Matrix Jacobian =>
        field ??= plane.Eliminated.IsEmpty ? Model.JacobianAt(point) : point.At(Model.Derivatives(Rates, States));

    /// <summary>The Jacobian with the equilibrium equations used.</summary>
    public Matrix Eliminated => Polynomial.Eliminated;

    public CharacteristicPolynomial Polynomial => field ??= new(Jacobian, elimination, Splitting.Irreducible);

    /// <summary>
    /// The solutions that count fill an open part of the plane next to the point. No set of lower dimension holds them
    /// all, so instability of the equations is instability in the sense of a claim.
    /// </summary>
    public Formula Accessible =>
        point.At(Model.StateRanges)
        & Of(
            plane.On(Sets.Equalities(Model)) == True
                && Model.Syntax.States.All(x => x.Range.Lower is null || x.Range.Lower != x.Range.Upper)
        )
        & plane.IsOpenIn(All(plane.Eliminated.Keys.Select(x => Sets.RangeOf(Model, x))), point);

    /// <summary>The equations have so many continuous derivatives near the point.</summary>
    public Formula Smooth(int order) => point.At(Regularity.OfRates(Model, order));

    public void Check(Obligations must, int order)
    {
        must.BeAnEquilibrium(point);
        plane.Check(must);
        elimination.Check(must);
        must.Prove(
            "the plane is invariant and holds the point",
            plane.IsInvariant(Model) & point.At(plane.Equations()),
            Model.RatesDefined
        );
        must.Prove("the equations are smooth at the point", Smooth(order));
    }

    /// <summary>For a statement about all the solutions that count.</summary>
    /// <param name="must">The rule's obligations.</param>
    /// <param name="order">The derivatives that the equations must have.</param>
    /// <param name="confinement">
    /// An invariant set that holds those solutions, if the equations end at the point.
    /// </param>
    public void CheckForAll(Obligations must, int order, Theorem? confinement)
    {
        Check(must, order);
        must.Prove("the solutions that count lie in the plane", plane.Equations(), Sets.Counted(Model));
        const string Hypothesis = "nearby solutions stay where the equations are defined";
        var set = confinement is null ? True : Neighbourhood.Confining(must, confinement, point);
        foreach (var guard in Model.OnStates(Model.RatesDefined).Conjuncts)
        {
            var isKept = confinement is not null && must.Can(Hypothesis, guard, set);
            must.Prove(Hypothesis, isKept ? True : point.At(Sets.Interior(guard)));
        }
    }

    /// <summary>For a statement that some solution which counts behaves otherwise.</summary>
    public void CheckForSome(Obligations must, int order)
    {
        Check(must, order);
        must.Prove("the solutions that count fill an open set beside the point", Accessible);
    }
}
