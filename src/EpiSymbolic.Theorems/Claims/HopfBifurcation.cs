namespace EpiSymbolic.Theorems;

/// <summary>
/// Where a simple pair of eigenvalues of an endemic equilibrium crosses the imaginary axis, there are small periodic
/// orbits for values of the parameter arbitrarily near. So <c>no_cycles</c> fails, if moving the parameter a little
/// keeps the claim's conditions true and the orbits lie in the region.
/// </summary>
internal sealed record HopfBifurcation(Example Example, int Direction, Symbol Parameter) : Rule, IAboutAClaim
{
    public override Citation Source => Sources.Hopf;

    public override Proposition Conclude(Obligations must)
    {
        var (claim, values, model) = (Example.Claim, Example.Values, must.Model);
        var implication =
            claim.Implications().ElementAtOrDefault(Direction) ?? throw Unmet("the claim has that direction");
        Hold(
            "the claim is that there is no cycle",
            implication.Conclusion.Says is NoCycles && model.Parameters.Contains(Parameter)
        );
        Example.Check(must, new object[] { implication.Scope, implication.Denial }, True);
        var conditions = All([
            claim.Admissible & model.Unsettled & implication.Scope,
            .. implication.Denial.Select(assertion => assertion.Obligations),
            .. implication.Premises.Select(premise => premise.Says.Sufficient(model, true)),
        ]);
        must.Prove("the conditions hold nearby", values.At(All(conditions.Conjuncts.Select(Nearby))));
        must.Prove("the point is an endemic equilibrium", values.At(model.Endemic.Guards));
        foreach (var face in model.Region.Conjuncts)
            Hold("the orbits lie in the region", KeepsTheOrbits(must, face));
        var point = HopfPoint.At(Example.Specialised.Model, model.Endemic.Coordinates.Select(values.At), Parameter);
        Hold("a simple pair of eigenvalues crosses the axis", point?.CrossingSign(Parameter) is not null);
        return new Decided(claim, claim.Syntax.Possibly);
    }

    /// <summary>Enough for a condition to hold at all values of the parameter near its own.</summary>
    private Formula Nearby(Formula part) =>
        !part.Symbols.Contains(Parameter) ? part
        : part is SignCondition { Signs: not Signs.Zero } c
        && c.Value.Atoms.All(atom => atom is not (RootAtom or PowerAtom))
            ? Sets.Interior(c) & Domain.Of(c.Value)
        : False;

    /// <summary>
    /// The face is strict at the point, or is the plane of the orbits, or draws in whatever lies beyond it.
    /// </summary>
    private bool KeepsTheOrbits(Obligations must, Formula face)
    {
        const string Hypothesis = "the orbits lie in the region";
        var (model, values) = (must.Model, Example.Values);
        if (face is SignCondition { Signs: Signs.Zero } level)
            return ReducedSystem.Of(model).Reduced(level.Value).IsZero;
        if (must.Can(Hypothesis, values.At(model.Endemic.At(Sets.Inside(model, Nearby(face))))))
            return true;
        if (
            face is not SignCondition { Signs: Signs.Nonnegative or Signs.Nonpositive } side
            || !model.IsAffine(side.Value)
        )
            return false;
        var (g, beyond) = (Sets.Inward(side), Sets.AllPositive(model) & Example.Claim.Admissible);
        return must.Can(Hypothesis, Positive(model.Rate(g)), beyond & Negative(g));
    }
}
