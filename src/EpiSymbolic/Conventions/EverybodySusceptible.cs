using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Conventions;

/// <summary>
/// The convention by which a derivation picks <c>dfe</c> from a continuum: the whole population is put into the
/// susceptible classes. A claim is never judged by it.
/// </summary>
internal static class EverybodySusceptible
{
    extension(Model)
    {
        public static Model Build(ModelSyntax syntax, WithClause with, IProver prover, bool conventions) =>
            Model.Build(syntax, with, prover, conventions ? Pick : null);
    }

    private static DiseaseFree Pick(DiseaseFreeSearch search, DiseaseFree continuum)
    {
        var (model, isPinned) = (search.Face.Model, !search.Constraints.IsEmpty);
        var fromInitial = !isPinned && !model.Syntax.Initial.IsEmpty;
        if (VirginPopulation.Of(model, fromInitial) is not { } virgin)
            return continuum;
        if (Settled(search, virgin, isPinned) is not { } point)
            return continuum;
        var sizes = Prose.Join(", ", virgin.Sizes.Select(size => (Prose)$"{size}"));
        var source =
            fromInitial ? (Prose)$"the totals of the initial values"
            : virgin.Sizes.Any(size => point.Coordinates.Any(x => x.DependsOn(size)))
                ? (Prose)$"a population of {sizes}"
            : $"everybody";
        var isAtRest =
            isPinned || point.Coordinates.Zip(virgin.State).All(pair => pair.First.IsZero == pair.Second.IsZero);
        return continuum with
        {
            Point = point,
            Reason = isAtRest
                ? $"The disease-free equilibria form a continuum; the one taken puts {source} into the susceptible "
                    + $"classes."
                : (Prose)
                    $"The disease-free equilibria form a continuum; the one taken is reached by putting {source} into "
                    + $"the susceptible classes, from which some move on without being infected.",
        };
    }

    /// <summary>
    /// The equilibrium with the same conserved totals as <paramref name="virgin"/>, if there is just one.
    /// </summary>
    private static Point? Settled(DiseaseFreeSearch search, VirginPopulation virgin, bool solvesForSizes)
    {
        var (model, face, unknowns) = (search.Face.Model, search.Face, search.Unknowns);
        int[] open = [.. unknowns.Select(x => model.IndexOf(x.Name))];
        var totals = ConservedQuantities
            .Weights([.. open.Select(i => face.At(model.Rates[i]))], model)
            .Select(weights =>
                RationalFunction.Sum(open.Select((i, k) => weights[k] * (model.States[i] - virgin.State[i])))
            );
        var sized = Formula.All(virgin.Sizes.Select(size => Formula.Positive(size)));
        var solver = new EquationSolver(
            model,
            solvesForSizes ? [.. virgin.Sizes, .. unknowns] : unknowns,
            face.Guards & sized
        );
        var points = solver
            .Solve([.. totals, .. search.Residuals])
            .Where(c => c.Unsolved.IsEmpty && c.Residue == Formula.True && unknowns.All(c.Values.ContainsKey))
            .Select(search.PointOf)
            .Where(point => !model.Holds(!point.Guards, sized))
            .Distinct()
            .ToImmutableArray();
        if (DiseaseFreeSearch.Fullest(points) is not { } fullest || fullest.Coordinates.Any(model.HasStates))
            return null;
        var used = Formula.All(
            sized.Conjuncts.Where(size => fullest.Coordinates.Any(x => x.DependsOn(size.Symbols[0])))
        );
        return fullest with { Guards = used & model.Signs.Given(used).Simplify(fullest.Guards) };
    }
}
