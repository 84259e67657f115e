using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Systems;

/// <summary>
/// A model's equations on an invariant plane, in those of the states that serve as coordinates there.
/// </summary>
internal sealed class ReducedSystem
{
    private readonly Dictionary<Symbol, RationalFunction> eliminated = [];

    /// <param name="model">The model.</param>
    /// <param name="constraints">
    /// Values that are to be 0. Those that are not linear, or not invariant, are passed over.
    /// </param>
    /// <param name="ignored">States to leave out, on which no other depends.</param>
    public ReducedSystem(Model model, IEnumerable<RationalFunction> constraints, IEnumerable<Symbol>? ignored = null)
    {
        Model = model;
        RationalFunction[] all = [.. constraints];
        foreach (var constraint in all)
            Eliminate(constraint);
        if (!all.Where(c => Reduced(c).IsZero).All(c => Reduced(model.Rate(c)).IsZero))
            eliminated.Clear();
        States = [.. model.States.Except(eliminated.Keys).Except(ignored ?? [])];
        Rates = [.. States.Select(x => Reduced(model.Rates[model.IndexOf(x.Name)]))];
    }

    public Model Model { get; }
    public ImmutableArray<Symbol> States { get; }
    public ImmutableArray<RationalFunction> Rates { get; }
    public Matrix Jacobian => field ??= Model.Derivatives(Rates, States);

    /// <summary>On the region's equalities.</summary>
    public static ReducedSystem Of(Model model) => new(model, Equalities(model));

    public static ImmutableArray<RationalFunction> Equalities(Model model) =>
        ConservedQuantities.Constraints(model.RegionApartFrom(Point.EndemicName));

    public RationalFunction Reduced(RationalFunction value) =>
        eliminated.Count == 0 ? value : value.Substitute(eliminated);

    public Formula Reduced(Formula formula) => eliminated.Count == 0 ? formula : formula.Substitute(eliminated);

    private void Eliminate(RationalFunction constraint)
    {
        var value = Reduced(constraint);
        Symbol[] present = [.. Model.States.Where(value.DependsOn)];
        if (value.Atoms.Any(atom => Model.HasStates(atom)) || present.Any(x => Model.HasStates(value.Derivative(x))))
            return;
        // The infected stay, so that the disease-free states keep their form.
        var pivots = present.Where(x => Model.Signs.Of(value.Derivative(x))?.Allows(Signs.Zero) == false);
        if (pivots.OrderBy(x => !Model.Infected.Contains(Model.IndexOf(x.Name))).LastOrDefault() is not { } pivot)
            return;
        var solution = pivot - value / value.Derivative(pivot);
        foreach (var state in eliminated.Keys.ToArray())
            eliminated[state] = eliminated[state].Substitute(pivot, solution);
        eliminated[pivot] = solution;
    }
}
