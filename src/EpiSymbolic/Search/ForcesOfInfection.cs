using EpiSymbolic.Algebra;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Search;

/// <summary>
/// An equilibrium written through the forces of infection. With each force held fixed the equations are linear in the
/// states, so only the forces themselves remain to be found.
/// </summary>
/// <param name="Symbols">One for each force; forces in a constant ratio count as one.</param>
/// <param name="Meanings">Each force in terms of the states.</param>
/// <param name="Coordinates">The states in terms of the symbols.</param>
internal sealed record ForcesOfInfection(
    ImmutableArray<Symbol> Symbols,
    ImmutableArray<RationalFunction> Meanings,
    ImmutableArray<RationalFunction> Coordinates
)
{
    /// <summary>
    /// Null where some nonlinear term is not a state times a force, or the linear equations do not fix the states.
    /// </summary>
    public static ForcesOfInfection? Of(Model model)
    {
        var terms = TermReader.ReadAll(model);
        var transmission = new Transmission(model);
        var donors = transmission
            .Gains.Where(gain => gain.Term.Source is null && (gain.IsContact ? gain.Donors : gain.Drivers).Length == 1)
            .DistinctBy(gain => gain.Term.Shape)
            .ToDictionary(
                gain => gain.Term.Shape,
                gain => model.States[(gain.IsContact ? gain.Donors : gain.Drivers)[0]]
            );
        var forces = new List<RationalFunction>();
        var linear = new List<RationalFunction>();
        var linearities = terms.Select(equation =>
            equation.ToLookup(term => term.IsConstant || term.Source is not null)
        );
        foreach (var isLinear in linearities)
        {
            if (!isLinear[false].All(term => donors.ContainsKey(term.Shape)))
                return null;
            var contacts = isLinear[false]
                .GroupBy(term => (Donor: donors[term.Shape], term.IsGain))
                .Select(group =>
                    group.Key.Donor
                    * Through(
                        RationalFunction.Sum(group.Select(term => term.Value)) / group.Key.Donor,
                        group.Key.IsGain,
                        forces,
                        model
                    )
                );
            linear.Add(RationalFunction.Sum(contacts.Concat(isLinear[true].Select(term => term.Value))));
        }
        if (forces.Count == 0 || Solved(model, linear) is not { } coordinates)
            return null;
        // A single force needs no number.
        ImmutableArray<Symbol> symbols = forces.Count == 1 ? [new("$lambda")] : [.. forces.Select((_, k) => Force(k))];
        return new(symbols, [.. forces], [.. coordinates.Select(x => x.Substitute(Force(0), symbols[0]))]);
    }

    private static Symbol Force(int index) => new($"$lambda{index + 1}");

    private static RationalFunction Through(
        RationalFunction perCapita,
        bool isGain,
        List<RationalFunction> forces,
        Model model
    )
    {
        var index = forces.FindIndex(force => !model.HasStates(perCapita / force));
        if (index < 0)
        {
            index = forces.Count;
            forces.Add(isGain ? perCapita : -perCapita);
        }
        return perCapita / forces[index] * Force(index);
    }

    private static ImmutableArray<RationalFunction>? Solved(Model model, List<RationalFunction> linear)
    {
        var constraints = ConservedQuantities.Constraints(model.RegionApartFrom(Point.EndemicName));
        var equations = ConservedQuantities.Independent(constraints.Concat(linear), model);
        var matrix = Model.Derivatives(equations, model.States);
        var origin = model.PointAt("", model.States.Select(_ => RationalFunction.Zero));
        if (equations.Length != model.States.Length || matrix.Entries.Any(model.HasStates))
            return null;
        var solution = matrix.Solve(new(equations.Length, 1, (i, _) => -origin.At(equations[i])));
        return solution is null || solution.Entries.Any(x => x.IsZero) ? null : [.. solution.Entries];
    }
}
