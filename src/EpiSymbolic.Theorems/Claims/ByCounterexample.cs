namespace EpiSymbolic.Theorems;

/// <summary>A claim fails if one of its implications does at admissible values. <c>possibly</c> then holds.</summary>
/// <param name="Example">The values.</param>
/// <param name="Direction">Which implication fails.</param>
/// <param name="Grounds">
/// For each statement of its denial, a theorem about the model that has these numbers, or one about the general model
/// whose context they meet; or none, if the statement is a formula that they meet.
/// </param>
/// <param name="Endemic">
/// Where the endemic equilibrium has no exact name: that there is one. All the rest must then hold at each.
/// </param>
internal sealed record ByCounterexample(
    Example Example,
    int Direction,
    ImmutableArray<Theorem?> Grounds,
    Theorem? Endemic
) : Rule, IAboutAClaim
{
    public override Proposition Conclude(Obligations must)
    {
        var (claim, values) = (Example.Claim, Example.Values);
        var implication =
            claim.Implications().ElementAtOrDefault(Direction) ?? throw Unmet("the claim has that direction");
        Hold("each statement has grounds", Grounds.Length == implication.Denial.Length);
        var where = Endemic is null ? True : AnyEndemic(must, Endemic);
        var general = Grounds.Where(grounds => grounds?.Context.Model == must.Model).Select(g => g!.Context.Given);
        Example.Check(must, new object[] { implication.Scope, implication.Denial, general }, where);
        var obligations = All(implication.Denial.Select(assertion => assertion.Obligations));
        Confirm(must, "the claim is about these values", implication.Scope & obligations, where);
        foreach (var (k, (denied, grounds)) in implication.Denial.Zip(Grounds).Index())
        {
            if (grounds is null)
                Confirm(must, "the claim fails there", denied.Says.Sufficient(must.Model, true), where);
            else if (grounds.Context.Model == must.Model)
                InGeneral(must, denied, grounds, where);
            else
                InNumbers(must, Example.Specialised.Implications()[Direction].Denial[k], grounds, where);
        }
        return new Decided(claim, claim.Syntax.Possibly);
    }

    private Formula AnyEndemic(Obligations must, Theorem existence)
    {
        var model = Example.Specialised.Model;
        var exists = must.Have<Exists>(existence, Context.Of(model));
        Hold("there is an endemic equilibrium", exists.Set == EquilibriumSets.Endemic(model));
        Hold(
            "its coordinates have no values",
            !model.Endemic.Coordinates.SelectMany(x => x.Symbols).Any(Example.Values.Values.ContainsKey)
        );
        return model.Endemic.Guards;
    }

    private void Confirm(Obligations must, string hypothesis, Formula formula, Formula where) =>
        must.Prove(hypothesis, Example.Values.At(formula), where);

    private void InGeneral(Obligations must, Assertion denied, Theorem grounds, Formula where)
    {
        var conclusion = must.Have<Proposition>(grounds, Context.Of(must.Model).With(grounds.Context.Given));
        Hold("the claim fails there", Data.Same(conclusion, denied.Says));
        // The example's functions are known to be smooth within the states' ranges alone.
        var laws = grounds.Context.Given.Conjuncts.Except(Example.Claim.Admissible.Conjuncts).OfType<Universal>();
        Hold(
            "each law that the grounds suppose is about the states' ranges",
            laws.All(law =>
                law.Bound.SequenceEqual(must.Model.States)
                && must.Model.StateRanges.Conjuncts.All(law.Domain.Conjuncts.Contains)
            )
        );
        Confirm(must, "the claim fails there", grounds.Context.Given, where);
    }

    private void InNumbers(Obligations must, Assertion denied, Theorem grounds, Formula where)
    {
        var context = Context.Of(Example.Specialised.Model).With(Example.Places & where);
        Hold("the claim fails there", Data.Same(must.Have<Proposition>(grounds, context), denied.Says));
        Confirm(must, "the claim is about these values", denied.Scope & denied.Obligations, where);
    }
}
