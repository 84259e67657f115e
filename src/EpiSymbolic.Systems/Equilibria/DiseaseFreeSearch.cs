using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Systems;

/// <summary>Finds all the disease-free equilibria of a model.</summary>
internal sealed class DiseaseFreeSearch
{
    private readonly Model model;
    private readonly StateSpace space;
    private readonly List<RationalFunction> ties = [];

    public DiseaseFreeSearch(Model model)
    {
        this.model = model;
        space = StateSpace.Of(model, Point.DiseaseFreeName, Point.EndemicName, "R0", "ngm", "wave_speed");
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
            var evaluated = model.Evaluator.EvaluateOutright(pick.Value);
            var (i, value) = (model.IndexOf(pick.Name), evaluated.Scalar);
            if (model.HasStates(value) || !model.HasStates(coordinates[i]))
                ties.Add(model.States[i] - value);
            else
                coordinates[i] = value;
            guards &= evaluated.Guards;
        }
        Unknowns = [.. model.States.Where((_, i) => model.HasStates(coordinates[i]))];
        var face = model.PointAt("", coordinates, guards);
        Face = face with { Guards = face.At(guards & model.StateRanges) };
    }

    /// <summary>
    /// The infected states at 0, those that the file's <c>dfe</c> line fixes at their values, the others as themselves.
    /// </summary>
    public Point Face { get; }
    public ImmutableArray<Symbol> Unknowns { get; }

    /// <summary>The values that the region sets to 0.</summary>
    public ImmutableArray<RationalFunction> Constraints => ConservedQuantities.Constraints(space.Region);

    /// <summary>The values on the <see cref="Face"/> that are to be 0.</summary>
    public IReadOnlyList<RationalFunction> Residuals =>
        field ??= [.. model.Rates.Concat(ties).Concat(Constraints).Select(Face.At).Where(e => !e.IsZero)];

    private Formula Equations =>
        field ??= Formula.All([
            .. model.States.Zip(Face.Coordinates, (x, value) => Formula.Zero(x - value)),
            Face.At(space.Region & Formula.All(ties.Select(Formula.Zero))),
            model.AtRest(Face),
        ]);

    public DiseaseFree Run()
    {
        if (model.Infected.IsEmpty)
            return InDoubt(model.Transmission.Infected.Doubt!);
        if (model.Syntax.Infected.IsEmpty && Face.At(model.RatesDefined) == Formula.False)
            return InDoubt("The equations are undefined where the compartments inferred to be infected are empty");
        if (Equations == Formula.False)
            return None(isShown: true);
        var solver = new EquationSolver(model, Unknowns, Face.Guards);
        var cases = solver
            .Solve(Residuals)
            .Select(c => (Case: c, Point: PointOf(c)))
            .Where(found => !model.Holds(!found.Point.Guards))
            .ToArray();
        if (cases.Any(found => !found.Case.Unsolved.IsEmpty))
            return None(isShown: false);
        if (cases.Length == 0)
            return None(isShown: !solver.Pivots.Any());
        var isContinuum = cases.Any(found => found.Case.Values.Count < Unknowns.Length);
        ImmutableArray<Point> points =
        [
            .. cases
                .GroupBy(found => found.Point, found => found.Point.Guards)
                .Select(same => WithoutDividing(same.Key with { Guards = Formula.Any(same) }, solver, isContinuum)),
        ];
        var residue = Formula.Any(cases.Select(found => found.Case.Residue));
        return isContinuum ? Continuum(points, residue)
            : points is [var only] ? Unique(only, residue)
            : Several(points);
    }

    private DiseaseFree InDoubt(Prose why) =>
        new(DiseaseFreeKind.NotFound, $"{why}; name the infected ones in a line 'infected'.", Equations)
        {
            IsInDoubt = true,
        };

    public Point PointOf(SolvedCase solved)
    {
        var free = Unknowns
            .Except(solved.Values.Keys)
            .ToDictionary(x => x, x => (RationalFunction)new Symbol($"{Point.DiseaseFreeName}.{x.Name}"));
        var point = model.PointAt(
            Point.DiseaseFreeName,
            Face.Coordinates.Select(c => c.Substitute(solved.Values).Substitute(free))
        );
        var guards =
            solved.Conditions.Substitute(free)
            & Domain.Of(point.Coordinates)
            & point.At(Face.Guards & space.Region & model.RatesDefined);
        return point with { Guards = model.Signs.Simplify(guards), Obligations = space.Obligations };
    }

    /// <summary>
    /// Where a pivot is 0 the solution may be different. If the equations are singular there, <c>dfe</c> is not one
    /// isolated point and such values are left out. Otherwise the pivot may be an accident of the elimination, and has
    /// to be ruled out.
    /// </summary>
    private Point WithoutDividing(Point point, EquationSolver solver, bool isContinuum)
    {
        if (!solver.Pivots.Any())
            return point;
        var isSquare = !isContinuum && Residuals.Count == Unknowns.Length;
        var determinant = isSquare ? point.At(Model.Derivatives(Residuals, Unknowns)).Determinant() : 0;
        var isSingular = solver.Pivots.ToLookup(
            pivot => !determinant.IsZero && determinant.Numerator.DivideExactly(pivot) is not null,
            pivot => Formula.Nonzero(pivot)
        );
        var noAccident = Formula.All(isSingular[false]);
        return point with
        {
            Guards = Formula.All(isSingular[true].Prepend(point.Guards)).Where(noAccident),
            Obligations = point.Obligations & noAccident,
        };
    }

    private DiseaseFree Unique(Point point, Formula residue)
    {
        point = point with { Guards = model.Unproved(point.Guards) };
        var reason =
            residue == Formula.True
                ? (Prose)$"There is one disease-free equilibrium."
                : $"There is a disease-free equilibrium only if {residue}.";
        return new(DiseaseFreeKind.Unique, reason, Equations) { Point = Held(point, residue), Candidates = [point] };
    }

    /// <summary>
    /// An equilibrium that exists only for special values, such as no infected immigrants, must not narrow a claim to
    /// them. Nor must one that is not known to exist for any values, or every claim about it would hold.
    /// </summary>
    private Point Held(Point point, Formula residue) =>
        residue == Formula.True && (point.Guards == Formula.True || model.IsPossible(point.Guards & point.Obligations))
            ? point
            : AsObligation(point);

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
        var chosen = AsObligation(fullest with { Guards = model.Unproved(fullest.Guards) });
        return new(DiseaseFreeKind.Several, Choice, Equations) { Point = chosen, Candidates = points };
    }

    private DiseaseFree Continuum(ImmutableArray<Point> points, Formula residue)
    {
        var continuum = new DiseaseFree(
            DiseaseFreeKind.Continuum,
            "The disease-free equilibria form a continuum; pick one with a line such as 'dfe S = N, R = 0'.",
            Equations
        )
        {
            // R0 may be read on a sole family.
            Candidates = points is [var family] ? [Held(family, residue)] : points,
        };
        return model.Convention?.Invoke(this, continuum) ?? continuum;
    }

    /// <summary>The one point that is 0 only where all the others are.</summary>
    public static Point? Fullest(ImmutableArray<Point> points) =>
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
        if (!isShown && !model.Holds(!Equations))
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
        if (Face.At(model.RatesDefined) == Formula.False)
            return $"{where} the equations are undefined";
        var signs = model.Signs.Given(Face.Guards);
        foreach (var (state, rate) in model.States.Zip(model.Rates.Select(Face.At)))
        {
            if (signs.Of(rate)?.Allows(Signs.Zero) == false)
                return $"{where}, {state} still changes at the rate {rate}";
        }
        return $"{where} the equations have no solution in the region";
    }
}
