using EpiSymbolic.Algebra;
using EpiSymbolic.Conventions;
using EpiSymbolic.Facts;
using EpiSymbolic.Numerics;
using EpiSymbolic.Search;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using MathNet.Numerics;

namespace EpiSymbolic.Derivation;

/// <summary>Checks each object of an analysis at seeded points.</summary>
internal sealed class CrossChecker(Model model, Allowance allowance)
{
    private const int Points = 5,
        MostDraws = 60,
        Seed = 1927;
    private const long Ample = 3_000_000,
        Most = 50_000_000;
    private const string ByDifferences = "finite differences",
        ByNewton = "Newton's method",
        ByRadius = "the spectral radius";

    public static ImmutableArray<CrossCheck> Run(Analysis analysis, Allowance allowance) =>
        [.. new CrossChecker(analysis.Model, allowance).All(analysis).OfType<CrossCheck>()];

    /// <summary>Null where no point could be found or compared in the time allowed.</summary>
    /// <param name="subject">See <see cref="CrossCheck"/>.</param>
    /// <param name="method">See <see cref="CrossCheck"/>.</param>
    /// <param name="error">The error at one sample.</param>
    /// <param name="given">What a sample must meet, besides the assumptions. If null, any sample will do.</param>
    /// <param name="complete">Adds values to a sample, or rejects it.</param>
    public CrossCheck? Check(
        string subject,
        string method,
        Func<FormulaChecks, double> error,
        Formula? given = null,
        Func<Sample, Sample?>? complete = null
    )
    {
        var errors = new List<double>();
        allowance.Try(
            subject,
            () =>
            {
                var (random, start, functions) = (new Random(Seed), Budget.Spent, Functions);
                var extra = given
                    ?.Symbols.Except(model.Parameters)
                    .Except(model.States)
                    .Select(symbol => (symbol, Bounds.Positive))
                    ?? [];
                (Symbol, Bounds)[] ranges =
                [
                    .. model.FreeRanges,
                    .. model.States.Zip(model.Syntax.States, (x, state) => (x, state.Range)),
                    .. extra,
                ];
                for (var draw = 0; draw < MostDraws && errors.Count < Points && Budget.Spent - start < Ample; draw++)
                {
                    var sample = Sample.Draw(ranges, functions, random);
                    if (
                        (complete is null ? sample : complete(sample)) is { } full
                        && (given is null || full.Meets(model.Admissible & given))
                    )
                        errors.AddRange(Measured(error, new(model, full)));
                }
                return errors;
            },
            Most
        );
        return errors.Count == 0 ? null : new(subject, method, errors.Count, errors.Max());
    }

    /// <summary>
    /// A smooth stand-in for each unknown function, which vanishes on the faces where it is assumed to.
    /// </summary>
    private ImmutableArray<ConcreteFunction> Functions =>
        [.. model.Functions.Select(function => StandIns(function).FirstOrDefault(Fits)).OfType<ConcreteFunction>()];

    private static double[] Measured(Func<FormulaChecks, double> error, FormulaChecks comparisons)
    {
        try
        {
            return error(comparisons) is var value && double.IsFinite(value) ? [value] : [];
        }
        catch (NonConvergenceException)
        {
            return [];
        }
    }

    private static IEnumerable<ConcreteFunction> StandIns(FunctionSyntax function)
    {
        ImmutableArray<Symbol> formals = [.. function.Arguments.Select(name => new Symbol("$" + name))];
        var smooth =
            (2 + RationalFunction.Sum(formals.Select((x, k) => (k + 2) * (RationalFunction)x)))
            / (3 + RationalFunction.Sum(formals.Select(x => (RationalFunction)x)));
        return Enumerable
            .Range(0, 1 << Math.Min(formals.Length, 8))
            .Select(faces => new ConcreteFunction(
                function.Name,
                formals,
                smooth
                    * RationalFunction.Product(
                        formals.Where((_, k) => (faces >> k) % 2 == 1).Select(x => (RationalFunction)x)
                    )
            ));
    }

    private bool Fits(ConcreteFunction function) =>
        model
            .Admissible.Conjuncts.Select(part => (part as Universal)?.Body ?? part)
            .Where(law =>
                law is SignCondition { Signs: Signs.Zero }
                && Witness.FunctionsOf(law).Any(atom => atom.Name == function.Name)
            )
            .All(law => law.Substitute(function.Name, function.Formals, function.Body) == Formula.True);

    private IEnumerable<CrossCheck?> All(Analysis analysis)
    {
        yield return Check("Right-hand sides", "the equations as parsed", c => c.Rates(model.Rates));
        if (analysis.Jacobian.Value is { } jacobian)
            yield return Check("Jacobian", ByDifferences, c => c.Jacobian(jacobian));
        if (analysis.Compound.Value is { } compound)
            yield return Check("Second compound", "sums of two eigenvalues", c => c.Compound(compound));
        if (allowance.Try("Rates", () => RatesAlongSolutions(analysis), Most).Value is [_, ..] rates)
            yield return Check("Derivatives along solutions", "difference quotients", c =>
                rates.Max(pair => c.Rate(pair.Function, pair.Rate))
            );
        if (analysis.DiseaseFree.Value?.Point is { } dfe)
            yield return Check(
                "Disease-free equilibrium",
                ByNewton,
                c => c.Equilibrium(dfe),
                dfe.Guards & dfe.Obligations
            );
        var linearisations = analysis
            .AtPoints.Select(attempt => attempt.Value)
            .Prepend(analysis.AtDiseaseFree.Value)
            .OfType<PointAnalysis>();
        var checks = Threshold(analysis)
            .Concat(linearisations.SelectMany(at => Linear(at, at.Point.Guards & at.Point.Obligations)))
            .Concat(Endemic(analysis));
        foreach (var check in checks)
            yield return check;
    }

    /// <summary>
    /// The totals, the conserved quantities, and the functions whose rate the file's claims speak of.
    /// </summary>
    private (Expr Function, RationalFunction Rate)[] RatesAlongSolutions(Analysis analysis)
    {
        var totals = analysis.Population.Value?.Totals.Select(total =>
            ((Expr)new SumExpr([.. total.Members.Select(i => new NameExpr(model.States[i].Name))]), total.Rate)
        )
            ?? [];
        var claimed = model
            .Mentions.In(
                model
                    .Syntax.Claims.Where(claim => claim.With.Assignments.IsEmpty)
                    .Select(claim => claim.Statement)
                    .OfType<Relation>()
                    .SelectMany(relation => relation.Operands)
            )
            .OfType<BuiltinExpr>()
            .Where(e => e is { Name: "rate", Arguments: [_] })
            .Where(e => model.Mentions.IsElementary(new(e.Arguments, [])));
        return
        [
            .. totals,
            .. claimed
                .Select(e => (e.Arguments[0], Rate: model.Evaluator.TryScalar(e)!))
                .Where(pair => pair.Rate is not null),
        ];
    }

    private IEnumerable<CrossCheck?> Threshold(Analysis analysis)
    {
        if (analysis.NextGeneration.Value is not { } next)
            yield break;
        var exists = next.Point.Guards & next.Point.Obligations;
        if (analysis.K.Value is { } k)
            yield return Check("Next-generation matrix", ByDifferences, c => c.NextGenerationMatrix(next, k), exists);
        if (analysis.R0.Value is not { } r0)
        {
            if (analysis.Routes.Value is [_, ..] routes)
                yield return Check(
                    "R0",
                    ByRadius,
                    c => c.ReproductionNumber(next, routes.Select(route => route.Value)),
                    exists & Formula.All(routes.Select(route => Formula.Nonnegative(route.Value)))
                );
            yield break;
        }
        yield return Check("R0", ByRadius, c => c.ReproductionNumber(next, [r0.Value]), exists & r0.Provided);
        if (analysis.Elasticities.Value?.Where(e => e.Formula is not null).ToArray() is [_, ..] elasticities)
            yield return Check(
                "Elasticities",
                ByDifferences,
                c => elasticities.Max(e => c.Elasticity(next, e.Parameter, e.Formula!)),
                exists & r0.Provided
            );
    }

    private IEnumerable<CrossCheck?> Linear(PointAnalysis at, Formula given, Func<Sample, Sample?>? complete = null)
    {
        yield return Check(
            $"Jacobian at {at.Point}",
            ByDifferences,
            c => c.Jacobian(at.Jacobian, at.Point),
            given,
            complete
        );
        if (at.Spectrum.Value is not { } spectrum)
            yield break;
        yield return Check(
            $"Characteristic polynomial at {at.Point}",
            "eigenvalues",
            c => c.CharacteristicPolynomial(spectrum, at.Point),
            given,
            complete
        );
        yield return Check(
            $"Hurwitz conditions at {at.Point}",
            "the signs of the eigenvalues",
            c => c.HurwitzSigns(spectrum, at.Point),
            given,
            complete
        );
    }

    private IEnumerable<CrossCheck?> Endemic(Analysis analysis)
    {
        if (analysis.Endemic.Value is not { Kind: not EndemicKind.None } solved)
            return [];
        var given = Formula.All(model.Endemic.Coordinates.Select(Formula.Positive));
        var equilibrium = Check(
            "Endemic equilibrium",
            ByNewton,
            c => c.Equilibrium(model.Endemic),
            given,
            sample => Located(solved, sample)
        );
        return analysis.AtEndemic.Value is { } at
            ? [equilibrium, .. Linear(at, given, sample => Located(solved, sample))]
            : [equilibrium];
    }

    /// <summary>
    /// The sample with the coordinates of an endemic equilibrium, the unknown being found by bisection.
    /// </summary>
    private Sample? Located(EndemicEquilibria solved, Sample sample)
    {
        if (solved is { Unknown: { } unknown, Equation: { } equation })
        {
            double Value(double x) => sample.With(unknown, x).Of((RationalFunction)equation);
            var low = Enumerable
                .Range(-24, 48)
                .Select(k => Math.Pow(2, k / 2.0))
                .FirstOrDefault(x => Value(x) * Value(x * Math.Sqrt(2)) < 0);
            if (
                low == 0
                || !MathNet.Numerics.RootFinding.Brent.TryFindRoot(
                    x => Value(x) / Value(low),
                    low,
                    low * Math.Sqrt(2),
                    1e-13 * Math.Min(low, 1),
                    200,
                    out var root
                )
            )
                return null;
            sample = sample.With(unknown, root);
        }
        var symbols = model.Endemic.Coordinates.Select(x => x.Symbols[0]);
        return sample with
        {
            Values = sample.Values.SetItems(symbols.Zip(sample.Of(solved.Coordinates), KeyValuePair.Create)),
        };
    }
}
