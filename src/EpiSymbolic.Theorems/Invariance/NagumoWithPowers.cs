namespace EpiSymbolic.Theorems;

/// <summary>
/// Equations with a power such as I^p, p &lt; 1, are not Lipschitz where I = 0, and solutions from there need not be
/// unique. Still, I cannot become negative, as the power would have no value; and the equations are Lipschitz in the
/// other states, so the sum of their negative parts obeys d' &lt;= L d and stays 0.
/// </summary>
/// <param name="Set">Each state is nonnegative, or positive.</param>
internal sealed record NagumoWithPowers(Formula Set) : Rule
{
    public override Citation Source => Sources.Nagumo;

    /// <summary>That the equations are continuous, and Lipschitz but for positive powers of states.</summary>
    public static Formula AreTheOnlyRoughness(Model model) =>
        All(
            model
                .Rates.SelectMany(rate => rate.Atoms)
                .Distinct()
                .Select(atom =>
                    BaseOf(model, atom) is null ? Regularity.Of(model, atom, 0)
                    : atom is PowerAtom y ? Positive(y.Exponent)
                    : True
                )
                .Concat(model.Rates.Select(Defined))
        );

    public override Proposition Conclude(Obligations must)
    {
        var (model, orthant) = (must.Model, Sets.AllNonnegative(must.Model.States));
        Hold(
            "the set is an orthant",
            Set.Conjuncts.All(Sets.IsAFace)
                && Sets.IsPolyhedron(model, Set)
                && Sets.Closure(model, Set).Conjuncts.ToHashSet().SetEquals(orthant.Conjuncts)
        );
        var within = Poles.Avoided(must, orthant, forever: false);
        must.Prove("the equations are Lipschitz but for powers of states", AreTheOnlyRoughness(model), within);
        foreach (var x in model.States)
        {
            must.Prove(Nagumo.Inwards, Nonnegative(model.Rate(x)), within & Zero(x));
            if (!Set.Conjuncts.Contains(Nonnegative(x)) || Set.Conjuncts.Contains(Positive(x)))
                StaysPositive(must, x, within);
        }
        return new Invariant(Set);
    }

    /// <summary>The state rises from 0, or its own powers only add to a rate that is Lipschitz in it.</summary>
    private static void StaysPositive(Obligations must, Symbol state, Formula within)
    {
        const string Hypothesis = "no positive state reaches 0";
        var rate = must.Model.Rate(state);
        if (must.Can(Hypothesis, Positive(rate), within & Zero(state)))
            return;
        var smooth = Substitution.Into(
            rate,
            v => v is Atom atom && state.Equals(BaseOf(must.Model, atom)) ? RationalFunction.Zero : null
        );
        must.Prove(Hypothesis, Nonnegative(rate - smooth) & Defined(smooth), within);
    }

    private static Symbol? BaseOf(Model model, Atom atom) =>
        atom is RootAtom or PowerAtom
        && atom.Arguments[0].AsVariable is Symbol state
        && model.IsState(state)
        && !atom.Arguments.Skip(1).Any(model.HasStates)
            ? state
            : null;
}
