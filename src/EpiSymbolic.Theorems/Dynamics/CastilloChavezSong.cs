namespace EpiSymbolic.Theorems;

/// <summary>Which coefficient of the branch at the threshold is used.</summary>
internal enum BranchCoefficient
{
    /// <summary>a, with the parameter's critical value put in.</summary>
    Quadratic,

    /// <summary>a as it stands, whose sign that value can hide.</summary>
    AsItStands,

    /// <summary>a, or c where a is 0.</summary>
    Cubic,
}

/// <summary>
/// The equilibria with infection next to the disease-free one have R0 below 1 if the leading coefficient on the centre
/// manifold is positive, and above 1 if it is negative. Since b has the sign of dR0/dp, this does not depend on which
/// way the parameter acts.
/// </summary>
internal sealed record CastilloChavezSong(BranchDirection Direction, bool Holds, BranchCoefficient Coefficient)
    : Criterion
{
    public override Citation Source => Sources.CastilloChavezSong;

    public Signs Side() => Holds == Direction.Backward ? Signs.Positive : Signs.Negative;

    public override Formula Condition(Model model)
    {
        var (p, branches) = (Direction.Parameter, CriticalBranch.Of(model, Direction.Parameter));
        var smooth =
            Coefficient == BranchCoefficient.Cubic
                ? model.NextGeneration!.Point.At(Regularity.OfRates(model, 3))
                : True;
        return smooth
            & Any(
                branches.Select(branch =>
                    model.Signs.Simplify(branch.IsCritical(p) & branch.IsRegular & Leading(branch, p))
                )
            );
    }

    protected override Proposition Prepare(Obligations must)
    {
        var next = must.Model.NextGeneration ?? throw Unmet("the model has a next-generation matrix");
        var nonnegative = All(next.SmallDomain.Entries.Select(Nonnegative));
        must.Prove(
            "the next-generation matrix exists and is nonnegative",
            next.Point.Guards & next.Point.Obligations & next.Guards & nonnegative
        );
        return Direction.Being(Holds);
    }

    private Formula Leading(CriticalBranch branch, Symbol p)
    {
        var a = Coefficient == BranchCoefficient.AsItStands ? branch.A : branch.AtThreshold(branch.A, p);
        return Coefficient == BranchCoefficient.Cubic
            ? Sign(a, Side() | Signs.Zero) & (Nonzero(a) | Sign(branch.AtThreshold(branch.C, p), Side()))
            : Sign(a, Side());
    }
}
