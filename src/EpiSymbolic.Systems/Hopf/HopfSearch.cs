using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Systems;

/// <summary>
/// Finds the Hopf bifurcation of an endemic equilibrium that is nearest in one parameter, and shows that none is
/// nearer.
/// </summary>
internal sealed class HopfSearch
{
    private const int HighestExactDegree = 16;
    private readonly Model model;
    private readonly Symbol parameter;
    private readonly ReducedSystem system;
    private readonly Parametrisation curve;
    private readonly ImmutableArray<LiuCriterion> blocks;

    /// <summary>
    /// The parameter's given value; null if it has none, so that the Hopf point must be the only one.
    /// </summary>
    private readonly RationalFunction? given;

    /// <summary>The values of the parameter, about the given one, among which the search is complete.</summary>
    private Formula window = Formula.True;

    private HopfSearch(Model numbered, Symbol parameter)
    {
        (model, this.parameter) = (numbered.Freeing(parameter.Name), parameter);
        var bounds = model.Region.Conditions.Select(c => c.Value);
        ParameterValues.Require(model, model.Rates.Concat(bounds), apartFrom: parameter);
        given = numbered.ValueOf(parameter.Name) is { Symbols.IsEmpty: true } value ? value : null;
        system = ReducedSystem.Of(model);
        curve = Parametrisation.Of(system, parameter);
        blocks = LiuCriterion.OfBlocks(system.Jacobian.Map(curve.At));
    }

    /// <summary>An equilibrium at which two eigenvalues of a block add up to 0.</summary>
    private sealed record Candidate(LiuCriterion Block, ExactValues Exact);

    /// <summary>
    /// The equilibrium is endemic and the parameter admissible. Laws about all states are checked apart.
    /// </summary>
    private Formula Conditions =>
        field ??= system.Reduced(
            Formula.All([
                .. model.States.Select(x => Formula.Positive(x)),
                model.RegionApartFrom(Point.EndemicName),
                model.RatesDefined,
                .. model.Admissible.Conjuncts.Where(part =>
                    part is not Universal && part.Symbols.SequenceEqual([parameter])
                ),
            ])
        );

    /// <exception cref="NoValueException">
    /// There is none, or the nearest is degenerate, or the search cannot be completed.
    /// </exception>
    public static HopfPoint Nearest(Model model, Symbol parameter)
    {
        try
        {
            return new HopfSearch(model, parameter).Nearest();
        }
        catch (DivideByZeroException)
        {
            throw new NoValueException(
                $"No endemic equilibrium at which the equations have a derivative was found for any value of "
                    + $"{parameter}."
            );
        }
    }

    private HopfPoint Nearest()
    {
        var candidates = blocks.Where(block => block.Degree > 1).SelectMany(Candidates).Where(MayBeHopf).ToList();
        candidates.RemoveAll(candidate => candidate.Exact.At(window) == Formula.False);
        if (candidates.Count == 0)
        {
            Prose where = window == Formula.True ? "" : (Prose)$" with {window}, and the others could not be searched";
            throw new NoValueException(
                $"No endemic equilibrium has a Hopf bifurcation at any admissible value of {parameter}{where}."
            );
        }
        var (block, exact) = candidates.Find(c => candidates.TrueForAll(other => other == c || IsNearer(c, other)))
            ?? throw new NoValueException(
                $"There are {candidates.Count} Hopf points in {parameter}, and none is nearest to a given value."
            );
        var value = exact.Values[parameter];
        return
            exact.At(Conditions & window) == Formula.True
            && IsAdmissible(value)
            && HopfPoint.Of(system, blocks, block, exact) is { } point
            && point.CrossingSign(parameter) is not null
            ? point
            : throw new NoValueException(
                $"At {parameter} ≈ {value.ToDouble():G8} two eigenvalues add up to 0, "
                    + $"but they were not shown to be a simple pair that crosses the imaginary axis."
            );
    }

    /// <summary>Whether the value is shown to meet all else that is supposed of the parameter.</summary>
    private bool IsAdmissible(RationalFunction value)
    {
        var own = (model.Admissible & model.Unsettled)
            .Conjuncts.Except(Conditions.Conjuncts)
            .Where(part => part.Symbols.Contains(parameter) && !part.Symbols.Any(Point.IsEndemicCoordinate));
        var witness = Witness.Empty with { Values = Witness.Empty.Values.Add(parameter, value) };
        return model.Prover.Confirms(witness, Formula.All(own) & model.Endemic.Obligations);
    }

    private bool MayBeHopf(Candidate candidate)
    {
        var (block, exact) = candidate;
        var isSaddle =
            exact.Sign(block.Determinant(block.Degree - 2)) is -1 or 1 && exact.Sign(block.SquaredFrequency) <= 0;
        return !isSaddle && !Conditions.Conjuncts.Any(part => exact.At(part) == Formula.False);
    }

    private bool IsNearer(Candidate a, Candidate b)
    {
        RationalFunction Distance(Candidate c) => RationalFunction.Abs(c.Exact.Values[parameter] - given!);
        return given is not null && Constants.Sign(Distance(b) - Distance(a)) > 0;
    }

    private IEnumerable<Candidate> Candidates(LiuCriterion block)
    {
        var conditions = curve.Conditions & Conditions.Substitute(curve.Values);
        var solutions =
            conditions == Formula.False ? []
            : curve is { Unknowns: [var x], Equations: [] } && !block.Test.IsZero ? Roots(block.Test, x, conditions)
            : ExactSolutions.Of([.. curve.Equations, block.Test], curve.Unknowns, conditions);
        return solutions
            ?.Where(values => !conditions.Conjuncts.Any(part => new ExactValues(values).At(part) == Formula.False))
            .Select(values => new Candidate(block, Located(values)))
            ?? throw new NoValueException(
                $"The equations of a Hopf point in {parameter} could not be solved completely: "
                    + $"the equilibria may not be isolated, or two eigenvalues may always add up to 0."
            );
    }

    /// <summary>Factor by factor, so that what is algebraic is solved exactly.</summary>
    private IEnumerable<ImmutableDictionary<Symbol, RationalFunction>>? Roots(
        RationalFunction test,
        Symbol x,
        Formula conditions
    )
    {
        var all = new List<RationalFunction>();
        var factors = test
            .Numerator.Factor()
            .Factors.Select(f => (RationalFunction)f.Factor)
            .Where(f => f.DependsOn(x) && f.AsVariable is not ExpAtom);
        foreach (var factor in factors)
        {
            IEnumerable<RationalFunction>? roots = factor.Atoms.IsEmpty
                ? AlgebraicNumber
                    .RootsOfIrreducible(DensePolynomial.Of(factor.Numerator))
                    .Select(root => root.ToConstant())
                : ExactSolutions.Of([factor], [x], conditions)?.Select(values => values[x])
                    ?? new TranscendentalRoots(factor, x, conditions).Find()
                    ?? (
                        Confinement(x) is { } bounds
                            ? new TranscendentalRoots(factor, x, conditions & bounds).Find()
                            : null
                    );
            if (roots is null)
                return null;
            all.AddRange(roots);
        }
        return all.Distinct().Select(root => ImmutableDictionary<Symbol, RationalFunction>.Empty.Add(x, root));
    }

    /// <summary>
    /// A proved bound on an unknown at every endemic equilibrium or, failing that, at those within some distance of the
    /// parameter's given value. That distance becomes the <see cref="window"/>.
    /// </summary>
    private Formula? Confinement(Symbol x)
    {
        if (x != parameter && !model.IsState(x))
            return null;
        int[] radii = given is null || given.IsZero ? [] : [100, 4, 1];
        var windows = radii.Select(radius =>
            Formula.Positive(radius * RationalFunction.Abs(given!) - (parameter - given!))
            & Formula.Positive(radius * RationalFunction.Abs(given!) + (parameter - given!))
        );
        var bounded =
            from near in windows.Prepend(Formula.True)
            from digits in (int[])[1, 6, 15]
            let bound = Formula.Positive(((RationalFunction)10).Pow(digits) - x)
            where model.Holds(model.Endemic.At(bound), model.Endemic.Guards & near)
            select (Near: near, Bound: bound);
        if (bounded.FirstOrDefault() is not ({ } found, var limit))
            return null;
        window &= found;
        return limit & found.Substitute(curve.Values);
    }

    /// <summary>
    /// All the coordinates. Dividing exactly in a number field of high degree is slow, so there they are only enclosed.
    /// </summary>
    private ExactValues Located(ImmutableDictionary<Symbol, RationalFunction> unknowns)
    {
        var isExact = unknowns
            .Values.SelectMany(value => value.Atoms)
            .All(atom => atom is RootAtom or AlgebraicAtom { Number.Degree: <= HighestExactDegree });
        var (exact, place) = (new ExactValues(unknowns), string.Join(", ", curve.Unknowns.Select(x => unknowns[x])));
        return new(
            curve.Values.ToImmutableDictionary(
                pair => pair.Key,
                pair =>
                    isExact || pair.Value.AsVariable is Symbol
                        ? pair.Value.Substitute(unknowns)
                        : new ComputedAtom($"{pair.Key} at {place}", bits => exact.Enclose(pair.Value, bits))
            )
        );
    }
}
