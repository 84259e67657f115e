namespace EpiSymbolic.Theorems;

/// <summary>A model, and what is supposed of it.</summary>
/// <param name="model">The model.</param>
/// <param name="given">Conditions on the parameters and other symbols.</param>
/// <param name="threshold">The signs that R0 - 1 may have.</param>
/// <param name="supposed">Statements that are supposed, on the way to a contradiction.</param>
internal sealed class Context(Model model, Formula given, Signs threshold, ImmutableArray<Assertion> supposed)
{
    public Model Model => model;

    public Formula Given => given;

    public Signs Threshold => threshold;

    public ImmutableArray<Assertion> Supposed => supposed;

    private HashSet<Formula> Parts => field ??= [.. given.Conjuncts];

    /// <summary>With nothing supposed.</summary>
    public static Context Of(Model model) => new(model, Formula.True, Signs.Any, []);

    public Context With(Formula more) => more == Formula.True ? this : new(model, given & more, threshold, supposed);

    public Context With(Signs side) => new(model, given, threshold & side, supposed);

    public bool Gives(Formula part) => Parts.Contains(part);

    /// <summary>Whether all that the other supposes is supposed here.</summary>
    public bool Includes(Context other) =>
        ReferenceEquals(this, other)
        || (
            other.Model == model
            && other.Given.Conjuncts.All(Gives)
            && threshold.Within(other.Threshold)
            && other.Supposed.All(assertion => supposed.Any(own => Data.Same(own, assertion)))
        );
}
