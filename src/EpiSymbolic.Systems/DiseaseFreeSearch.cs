using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Systems;

/// <summary>Finds all the disease-free equilibria of a model.</summary>
internal sealed class DiseaseFreeSearch
{
    private readonly Model model;
    private readonly Formula region;

    /// <summary>
    /// The infected states at 0, those that the file's <c>dfe</c> line fixes at their values, the others as themselves.
    /// </summary>
    private readonly Point face;
    private readonly ImmutableArray<Symbol> unknowns;
    private readonly List<RationalFunction> ties = [];

    public DiseaseFreeSearch(Model model)
    {
        this.model = model;
        region = model.RegionApartFrom(Point.DiseaseFreeName, Point.EndemicName, "R0", "ngm");
        RationalFunction[] coordinates =
        [
            .. model.States.Select((x, i) => model.Infected.Contains(i) ? RationalFunction.Zero : x),
        ];
        var guards = Formula.True;
        foreach (var pick in model.Syntax.DiseaseFree)
        {
            if (
                model
                    .Mentions.In(pick.Value)
                    .Any(node => node is BuiltinExpr { Name: Point.DiseaseFreeName or "R0" or "ngm" })
            )
                throw model.Error(pick.Place, "The disease-free equilibrium is defined in terms of itself.");
            var evaluated = model.Evaluator.EvaluateScalar(pick.Value);
            var (i, value) = (model.IndexOf(pick.Name), ((ScalarValue)evaluated.Value).Value);
            if (model.HasStates(value) || !model.HasStates(coordinates[i]))
                ties.Add(model.States[i] - value);
            else
                coordinates[i] = value;
            guards &= evaluated.Guards;
        }
        unknowns = [.. model.States.Where((_, i) => model.HasStates(coordinates[i]))];
        face = model.PointAt("", coordinates, guards);
        face = face with { Guards = face.At(guards & model.StateRanges) };
    }

    private Formula Equations =>
        field ??= Formula.All([
            .. model.States.Zip(face.Coordinates, (x, value) => Formula.Zero(x - value)),
            face.At(region & Formula.All(ties.Select(Formula.Zero))),
            model.AtRest(face),
        ]);

    public DiseaseFree Run()
    {
        if (model.Infected.IsEmpty)
            return InDoubt(model.Transmission.Infected.Doubt!);
        if (model.Syntax.Infected.IsEmpty && face.At(model.RatesDefined) == Formula.False)
            return InDoubt("The equations are undefined where the compartments inferred to be infected are empty");
        if (Equations == Formula.False)
            return None(isShown: true);
        RationalFunction[] equations =
        [
            .. model
                .Rates.Concat(ties)
                .Concat(ConservedQuantities.Constraints(region))
                .Select(face.At)
                .Where(e => !e.IsZero),
        ];
        var solver = new EquationSolver(model, unknowns, face.Guards);
        var cases = solver
            .Solve(equations)
            .Select(c => (Case: c, Point: PointOf(c)))
            .Where(found => !model.Holds(!found.Point.Guards))
            .ToArray();
        if (cases.Length == 0 || cases.Any(found => !found.Case.Unsolved.IsEmpty))
            return None(isShown: cases.Length == 0 && !solver.Pivots.Any());
        ImmutableArray<Point> points =
        [
            .. cases
                .Select(found => found.Point)
                .GroupBy(point => point)
                .Select(same => same.Key with { Guards = Formula.Any(same.Select(point => point.Guards)) }),
        ];
        if (cases.Any(found => found.Case.Values.Count < unknowns.Length))
            return Continuum([.. points.Select(point => WithoutDividing(point, solver.Pivots, []))], equations);
        if (points.Length > 1)
            return Several([.. points.Select(point => WithoutDividing(point, solver.Pivots, equations))]);
        var only = WithoutDividing(points[0], solver.Pivots, equations);
        return Unique(only, Formula.Any(cases.Select(found => found.Case.Residue)));
    }

    private DiseaseFree InDoubt(Prose why) =>
        new(DiseaseFreeKind.NotFound, $"{why}; name the infected ones in a line 'infected'.", Equations)
        {
            IsInDoubt = true,
        };

    private Point PointOf(SolvedCase solved)
    {
        var free = unknowns
            .Except(solved.Values.Keys)
            .ToDictionary(x => x, x => (RationalFunction)new Symbol($"{Point.DiseaseFreeName}.{x.Name}"));
        var point = model.PointAt(
            Point.DiseaseFreeName,
            face.Coordinates.Select(c => c.Substitute(solved.Values).Substitute(free))
        );
        var guards =
            solved.Conditions.Substitute(free)
            & Domain.Of(point.Coordinates)
            & point.At(face.Guards & region & model.RatesDefined);
        return point with { Guards = model.Signs.Simplify(guards) };
    }

    /// <summary>
    /// Where a pivot is 0 the solution may be different. If the equations are singular there, <c>dfe</c> is not one
    /// isolated point and such values are left out. Otherwise the pivot may be an accident of the elimination, and has
    /// to be ruled out.
    /// </summary>
    private Point WithoutDividing(Point point, IEnumerable<Polynomial> pivots, RationalFunction[] equations)
    {
        if (!pivots.Any())
            return point;
        var determinant =
            equations.Length == unknowns.Length ? point.At(Model.Derivatives(equations, unknowns)).Determinant() : 1;
        var isSingular = pivots.ToLookup(pivot => determinant.Numerator.DivideExactly(pivot) is not null);
        var accidents = Formula.All(isSingular[false].Select(pivot => Formula.Nonzero(pivot)));
        var hidesAccident = point.Guards.Conjuncts.ToLookup(guard =>
            guard is SignCondition c
            && isSingular[false]
                .Any(pivot =>
                    (
                        c.Signs == Signs.Nonzero ? c.Value.Numerator * c.Value.Denominator : c.Value.Denominator
                    ).DivideExactly(pivot)
                        is not null
                )
        );
        return point with
        {
            Guards = Formula.All(hidesAccident[false].Concat(isSingular[true].Select(pivot => Formula.Nonzero(pivot)))),
            Obligations = Formula.All(hidesAccident[true].Prepend(accidents)),
        };
    }

    /// <summary>
    /// An equilibrium that exists only for special values, such as no infected immigrants, must not narrow a claim to
    /// them.
    /// </summary>
    private DiseaseFree Unique(Point point, Formula residue)
    {
        point = point with { Guards = Formula.All(point.Guards.Conjuncts.Where(guard => !model.Holds(guard))) };
        var held = residue == Formula.True ? point : AsObligation(point);
        var reason =
            residue == Formula.True
                ? (Prose)$"There is one disease-free equilibrium."
                : $"There is a disease-free equilibrium only if {residue}.";
        return new(DiseaseFreeKind.Unique, reason, Equations) { Point = held, Candidates = [point] };
    }

    private static Point AsObligation(Point point) =>
        point with
        {
            Guards = Formula.True,
            Obligations = point.Guards & point.Obligations,
        };

    private DiseaseFree Several(ImmutableArray<Point> points)
    {
        if (Fullest(points) is not { } fullest)
        {
            return new(
                DiseaseFreeKind.Several,
                "There are several disease-free equilibria; pick one with a line 'dfe'.",
                Equations
            )
            {
                Candidates = points,
            };
        }
        const string Choice =
            "There are several disease-free equilibria; dfe is taken to be the one in which no population has died "
            + "out.";
        model.Warn(Choice + " A line 'dfe' picks another.");
        return new(DiseaseFreeKind.Several, Choice, Equations) { Point = AsObligation(fullest), Candidates = points };
    }

    private DiseaseFree Continuum(ImmutableArray<Point> points, RationalFunction[] equations)
    {
        var continuum = new DiseaseFree(
            DiseaseFreeKind.Continuum,
            "The disease-free equilibria form a continuum; pick one with a line such as 'dfe S = N, R = 0'.",
            Equations
        )
        {
            Candidates = points,
        };
        var isPinned = !ConservedQuantities.Constraints(region).IsEmpty;
        var fromInitial = !isPinned && !model.Syntax.Initial.IsEmpty;
        if (
            !model.UsesConventions
            || VirginPopulation.Of(model, fromInitial) is not { } virgin
            || Settled(virgin, equations, isPinned) is not { } point
        )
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
    private Point? Settled(VirginPopulation virgin, RationalFunction[] equations, bool solvesForSizes)
    {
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
            .Solve([.. totals, .. equations])
            .Where(c => c.Unsolved.IsEmpty && c.Residue == Formula.True && unknowns.All(c.Values.ContainsKey))
            .Select(PointOf)
            .Where(point => !model.Holds(!point.Guards, sized))
            .Distinct()
            .ToImmutableArray();
        if (Fullest(points) is not { } fullest || fullest.Coordinates.Any(model.HasStates))
            return null;
        var used = Formula.All(
            sized.Conjuncts.Where(size => fullest.Coordinates.Any(x => x.DependsOn(size.Symbols[0])))
        );
        return fullest with { Guards = used & model.Signs.Given(used).Simplify(fullest.Guards) };
    }

    /// <summary>The one point that is 0 only where all the others are.</summary>
    private static Point? Fullest(ImmutableArray<Point> points) =>
        points
            .Where(p =>
                points.All(q => p.Coordinates.Zip(q.Coordinates).All(pair => !pair.First.IsZero || pair.Second.IsZero))
            )
            .ToArray()
            is [var only]
            ? only
            : null;

    private DiseaseFree None(bool isShown)
    {
        var fact = model.ProveSideCondition(!Equations);
        if (fact is null && !isShown)
            return new(
                DiseaseFreeKind.NotFound,
                "The disease-free equations could not be solved; give the solution in a line 'dfe'.",
                Equations
            );
        if (model.Syntax.Infected.IsEmpty && LargestSiphon() is [_, ..] siphon)
            return InDoubt(
                $"Of the compartments inferred to be infected, only {Prose.List(siphon)} can stay empty"
            );
        var reason = (Prose)$"There is no disease-free equilibrium: {Obstacle()}.";
        return new(DiseaseFreeKind.None, reason, Equations);
    }

    /// <summary>
    /// Those of the infected that stay at 0 together, unless all do. Then the inference, and not the model, may be why
    /// there is no disease-free equilibrium.
    /// </summary>
    private List<Symbol> LargestSiphon()
    {
        List<Symbol> siphon = [.. model.Infected.Select(i => model.States[i])];
        for (var before = int.MaxValue; siphon.Count < before;)
        {
            var empty = model.PointAt("", model.States.Select(x => siphon.Contains(x) ? RationalFunction.Zero : x));
            before = siphon.Count;
            siphon.RemoveAll(x => empty.At(Formula.Zero(model.Rate(x))) != Formula.True);
        }
        return siphon.Count < model.Infected.Length ? siphon : [];
    }

    private Prose Obstacle()
    {
        var where = model.Syntax.DiseaseFree.IsEmpty ? "with no infected" : "at the values of the line 'dfe'";
        if (face.At(model.RatesDefined) == Formula.False)
            return $"{where} the equations are undefined";
        var signs = model.Signs.Given(face.Guards);
        foreach (var (state, rate) in model.States.Zip(model.Rates.Select(face.At)))
        {
            if (signs.Of(rate)?.Allows(Signs.Zero) == false)
                return $"{where}, {state} still changes at the rate {rate}";
        }
        return $"{where} the equations have no solution in the region";
    }
}
