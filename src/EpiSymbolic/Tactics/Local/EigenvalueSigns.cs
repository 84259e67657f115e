using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>Looks for the sign of a matrix's abscissa.</summary>
internal static class EigenvalueSigns
{
    public static Theorem? ByRouthHurwitz(ProofState proof, CharacteristicPolynomial polynomial) =>
        proof.By(new RouthHurwitz(polynomial, Signs.Negative, []));

    /// <summary>
    /// For a claim whose conditions are the criterion itself, for the whole polynomial and with nothing substituted.
    /// </summary>
    public static Theorem? AsStated(ProofState proof, Matrix jacobian) =>
        Attempts.Within(
            0.1,
            () =>
                proof
                    .AsStated(jacobian)
                    ?.Try(new RouthHurwitz(new(jacobian, Elimination.Empty, Splitting.Whole), Signs.Negative, []))
        );

    /// <summary>
    /// Gershgorin's discs by columns, by rows, and by rows in units of the equilibrium's coordinates.
    /// </summary>
    public static Theorem? ByDiscs(ProofState proof, Linearisation system)
    {
        ImmutableArray<RationalFunction> ones = [.. system.States.Select(_ => RationalFunction.One)];
        ImmutableArray<RationalFunction> levels = [.. system.States.Select(x => system.Point.At(x))];
        (bool ByColumns, ImmutableArray<RationalFunction> Units)[] forms =
        [
            (true, ones),
            (false, ones),
            (false, levels),
        ];
        return forms
            .Where(form => proof.Shows(Formula.All(form.Units.Select(Formula.Positive))))
            .FirstOf(form =>
                proof.Try(
                    new Gershgorin(
                        system.Jacobian,
                        form.ByColumns,
                        form.Units,
                        proof.Majorised(Gershgorin.Scaled(system.Jacobian, form.ByColumns, form.Units))
                    )
                )
            );
    }

    public static Theorem? Unstable(ProofState proof, CharacteristicPolynomial polynomial)
    {
        var culprits =
            from factor in polynomial.Factors.Index()
            from quantity in LikeliestFirst(factor.Item)
            where proof.Shows(Formula.Negative(quantity.Value.Value))
            select ImmutableArray.Create(factor.Index, factor.Item.Criteria.IndexOf(quantity));
        return proof.By(new RouthHurwitz(polynomial, Signs.Positive, culprits.FirstOrDefault([])));
    }

    /// <summary>
    /// The last coefficient, then the others and the determinants: a real eigenvalue is the usual cause.
    /// </summary>
    public static IEnumerable<HurwitzQuantity> LikeliestFirst(RealPolynomial factor) =>
        factor.Criteria.OrderBy(quantity => quantity != factor.Criteria[factor.Degree - 1]);

    /// <summary>The Jacobian is block triangular, with F - V for the infected states.</summary>
    public static Theorem? ByThreshold(ProofState proof, Linearisation system, Signs side)
    {
        if (
            !proof.Context.Threshold.Within(side)
            || LinearisedInfection.Of(proof) is not { } infection
            || infection.Point != system.Point
        )
            return null;
        var j = system.Jacobian;
        ImmutableArray<int> infected = [.. infection.Whole.States.Select(x => system.States.IndexOf(x))];
        ImmutableArray<int> others = [.. Enumerable.Range(0, j.Rows).Except(infected)];
        if (
            infected.Contains(-1)
            || j.Submatrix(infected, others).Entries.Any(entry => !entry.IsZero)
            || j.Submatrix(infected, infected) != infection.Whole.Matrix
            || infection.Abscissa(proof, infection.Whole, side) is not { } threshold
        )
            return null;
        if (side == Signs.Positive || others.IsEmpty)
            return proof.Try(new BlockTriangular(j, infected, [threshold], new(j, side)));
        return ByRouthHurwitz(proof, CharacteristicPolynomial.Of(j.Submatrix(others, others))) is { } rest
            ? proof.Try(new BlockTriangular(j, infected, [threshold, rest], new(j, side)))
            : null;
    }
}
