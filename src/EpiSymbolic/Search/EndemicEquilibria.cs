using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Search;

internal enum EndemicKind
{
    /// <summary>
    /// The coordinates are given in the parameters. The equilibrium exists where they are all positive.
    /// </summary>
    ClosedForm,

    /// <summary>The coordinates are given in one unknown, which is a positive root of one equation.</summary>
    Reduced,

    /// <summary>The equations have no positive solution, unless the parameters meet the exceptions.</summary>
    None,

    /// <summary>
    /// The coordinates are given in some of themselves, which are free: the equilibria are not isolated.
    /// </summary>
    Family,
}

/// <summary>The equilibria with every state positive, as far as elimination gets.</summary>
/// <param name="Kind">How far that is.</param>
/// <param name="Coordinates">One for each state; none if there is no equilibrium.</param>
/// <param name="Exceptions">
/// Special parameter values, at which there may be other equilibria. False where there are none.
/// </param>
internal sealed record EndemicEquilibria(
    EndemicKind Kind,
    ImmutableArray<RationalFunction> Coordinates,
    Formula Exceptions
)
{
    private const long WorkOnAMethod = 40_000_000,
        WorkOnAnException = 1_000_000;

    /// <summary>
    /// Of a reduced system, a coordinate such as <c>endemic.I</c>, or <c>$lambda</c> for a force of infection.
    /// </summary>
    public Symbol? Unknown { get; init; }

    /// <summary>What the unknown is in terms of the states.</summary>
    public RationalFunction? Meaning { get; init; }

    /// <summary>What is 0 at the unknown: a polynomial in it, unless the unknown is also inside a function.</summary>
    public Polynomial? Equation { get; init; }

    /// <summary>Where the equation is a quadratic that has one positive root whenever it has any, that root.</summary>
    public RationalFunction? Root { get; init; }

    /// <summary>The coordinates in the parameters alone, if they can be so written.</summary>
    public ImmutableArray<RationalFunction>? Explicit =>
        Kind == EndemicKind.ClosedForm ? Coordinates
        : Root is null ? null
        : [.. Coordinates.Select(x => x.Substitute(Unknown!, Root))];

    /// <summary>Smaller is better. A state is a more familiar unknown than a force, and worth some length.</summary>
    private (bool, bool, int, int) Cost =>
        (
            Kind == EndemicKind.Reduced,
            Exceptions != Formula.False,
            Equation is null ? 0
            : Equation.Variables.Any(v => v is Atom) ? Equation.Variables.Count(IsPowerOfAFormula)
            : Equation.Degree(Unknown!),
            (Coordinates.Sum(x => x.Numerator.TermCount) + (Equation?.TermCount ?? 0))
                * (Meaning?.AsVariable is Symbol ? 1 : 3)
        );

    private static bool IsPowerOfAFormula(Variable variable) =>
        variable is PowerAtom or RootAtom && ((Atom)variable).Arguments[0].AsVariable is null;

    /// <summary>
    /// Eliminates states, and failing a closed form also tries the forces of infection as the unknowns.
    /// </summary>
    public static EndemicEquilibria Of(Model model)
    {
        var work = Math.Min(WorkOnAMethod, Budget.Remaining * 2 / 5);
        var hasEnded = Budget.Try(work, () => ByStates(model), out var first);
        if (first is { Kind: not EndemicKind.Reduced } && first.Exceptions == Formula.False)
            return first;
        hasEnded &= Budget.Try(
            work,
            () => ForcesOfInfection.Of(model) is { } forces ? ByForces(model, forces) : null,
            out var second
        );
        return new[] { first, second }.OfType<EndemicEquilibria>().MinBy(found => found.Cost)
            ?? throw new NoValueException(
                hasEnded
                    ? "The equations of an endemic equilibrium could not be reduced to one equation in one unknown."
                    : "The equations of an endemic equilibrium are too large to reduce to one in the time allowed."
            );
    }

    private static EndemicEquilibria? ByStates(Model model)
    {
        var x = model.Endemic.Coordinates;
        // The infectious compartments are eliminated last, so that the rest is written through them.
        var drivers = model
            .Transmission.Gains.Where(gain => gain.IsContact)
            .SelectMany(gain => gain.Drivers)
            .ToHashSet();
        var order = Enumerable.Range(0, x.Length).OrderBy(i => (drivers.Contains(i), model.Infected.Contains(i), -i));
        ImmutableArray<RationalFunction> equations = [.. Balances(model).Concat(model.Rates).Select(model.Endemic.At)];
        return Solve(model, [.. order.Select(i => x[i].Symbols[0])], equations, x, unknown =>
            model.States[x.IndexOf(unknown)]
        );
    }

    /// <summary>
    /// The region's equations, and the combinations of the rates in which the nonlinear terms cancel.
    /// </summary>
    public static IEnumerable<RationalFunction> Balances(Model model)
    {
        RationalFunction[] nonlinear =
        [
            .. TermReader
                .ReadAll(model)
                .Select(terms =>
                    RationalFunction.Sum(terms.Where(t => !t.IsConstant && t.Source is null).Select(t => t.Value))
                ),
        ];
        return ConservedQuantities
            .Weights(nonlinear, model)
            .Select(weights => RationalFunction.Sum(weights.Zip(model.Rates, (w, f) => w * f)))
            .Concat(ConservedQuantities.Constraints(model.RegionApartFrom(Point.EndemicName)));
    }

    private static EndemicEquilibria? ByForces(Model model, ForcesOfInfection forces)
    {
        var point = model.PointAt("", forces.Coordinates);
        var equations = forces.Symbols.Zip(forces.Meanings, (force, meaning) => force - point.At(meaning));
        return Solve(model, forces.Symbols, equations, forces.Coordinates, unknown =>
            forces.Meanings[forces.Symbols.IndexOf(unknown)]
        );
    }

    private static EndemicEquilibria? Solve(
        Model model,
        ImmutableArray<Symbol> unknowns,
        IEnumerable<RationalFunction> equations,
        ImmutableArray<RationalFunction> coordinates,
        Func<Symbol, RationalFunction> meaningOf
    )
    {
        var positive = Formula.All(unknowns.Select(x => Formula.Positive(x)));
        var solver = new EquationSolver(model, unknowns, positive) { TakesRoots = false };
        var signs = model.Signs.Given(positive);
        var isGeneric = solver
            .Solve(equations)
            .Select(solved => (Case: solved, At: Located(solved, coordinates)))
            .Where(found =>
                found.At is { } at && signs.Simplify(Formula.All(at.Select(Formula.Positive))) != Formula.False
            )
            .ToLookup(found => found.Case.Residue == Formula.True);
        var exceptions = Formula.Any(
            solver
                .Pivots.Select(p => Formula.Zero(p))
                .Concat(isGeneric[false].Select(found => found.Case.Residue))
                .Where(special =>
                    !(
                        Budget.Try(
                            WorkOnAnException,
                            () => model.Holds(!special, model.Endemic.Guards),
                            out var isEmpty
                        ) && isEmpty
                    )
                )
        );
        var generic = isGeneric[true].ToArray();
        if (generic.Length > 1)
            generic =
            [
                .. generic.Where(found =>
                    !model.Holds(!Formula.All(found.At!.Value.Select(Formula.Positive)), Supposed(found.Case))
                ),
            ];
        if (generic is not [var (only, located)])
            return generic.Length == 0 ? new(EndemicKind.None, [], exceptions) : null;
        return (unknowns.Except(only.Values.Keys).ToArray(), only.Unsolved) switch
        {
            ([], []) => new(EndemicKind.ClosedForm, located!.Value, exceptions),
            (_, []) => new(EndemicKind.Family, located!.Value, exceptions),
            ([var x], _)
                when Essential(only.Unsolved.Aggregate(Polynomial.Zero, Polynomial.Gcd), x, signs)
                    is { IsConstant: false } equation => new(EndemicKind.Reduced, located!.Value, exceptions)
                    {
                        Unknown = x,
                        Meaning = meaningOf(x),
                        Equation = equation,
                        Root = PositiveRoot(model, equation, x),
                    },
            _ => null,
        };

        Formula Supposed(SolvedCase solved) =>
            positive & solved.Conditions & Formula.All(solved.Unsolved.Select(p => Formula.Zero(p)));
    }

    private static ImmutableArray<RationalFunction>? Located(
        SolvedCase solved,
        ImmutableArray<RationalFunction> coordinates
    )
    {
        try
        {
            return [.. coordinates.Select(x => x.Substitute(solved.Values))];
        }
        catch (DivideByZeroException)
        {
            return null;
        }
    }

    /// <summary>
    /// The polynomial without the factors that cannot vanish, with a positive leading coefficient if that is plain.
    /// </summary>
    private static Polynomial Essential(Polynomial p, Symbol x, KnownSigns signs)
    {
        var essential = p.Factor()
            .Factors.Select(f => f.Factor)
            .Where(f => ((RationalFunction)f).DependsOn(x) && signs.Of(f)?.Allows(Signs.Zero) != false)
            .Aggregate(Polynomial.One, (a, b) => a * b);
        return signs.Of(essential.Coefficients(x)[^1])?.Within(Signs.Nonpositive) == true ? -essential : essential;
    }

    /// <summary>With a &gt; 0, the smaller root of a x² + b x + c is positive only if b &lt; 0 and c &gt; 0.</summary>
    private static RationalFunction? PositiveRoot(Model model, Polynomial equation, Symbol x)
    {
        if (
            equation.Coefficients(x) is not [var c, var b, var a]
            || new[] { a, b, c }.Any(k => ((RationalFunction)k).DependsOn(x))
        )
            return null;
        RationalFunction discriminant = b * b - 4 * a * c;
        return
            Constants.Sign(discriminant) is not < 0
            && model.Holds(Formula.Positive(a) & (Formula.Nonnegative(b) | Formula.Nonpositive(c)))
            ? (RationalFunction.Sqrt(discriminant) - b) / (2 * a)
            : null;
    }
}
