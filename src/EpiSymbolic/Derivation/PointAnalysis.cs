using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Search;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Derivation;

/// <summary>One inequality of the Liénard-Chipart test: <paramref name="Value"/> is to be positive.</summary>
/// <param name="Index">The k of the coefficient a_k, or of the Hurwitz determinant Δ_k.</param>
/// <param name="IsDeterminant">Which of the two it is.</param>
/// <param name="InCoefficients">
/// The same in the symbols of <see cref="CharacteristicFactor.Coefficient"/>, such as a1 a2 - a3.
/// </param>
/// <param name="Value">In the model's own symbols; null where that is too large to be of use.</param>
internal sealed record HurwitzCondition(
    int Index,
    bool IsDeterminant,
    RationalFunction? InCoefficients,
    RationalFunction? Value
);

/// <summary>
/// An irreducible factor of a characteristic polynomial. Its roots have negative real parts exactly if the conditions
/// hold.
/// </summary>
internal sealed record CharacteristicFactor(
    MonicPolynomial Polynomial,
    int Multiplicity,
    ImmutableArray<HurwitzCondition> Conditions
)
{
    private const long WorkOnADeterminant = 500_000;
    private const int MostTerms = 2000;

    /// <summary>The symbol that stands for a_k.</summary>
    public static Symbol Coefficient(int k) => new($"$a{k}");

    /// <summary>
    /// Liénard and Chipart (1914): every coefficient, and the determinants Δ_(n-1), Δ_(n-3), ... from Δ_2 up.
    /// </summary>
    public static CharacteristicFactor Of(MonicPolynomial p, int multiplicity)
    {
        var orders = Enumerable.Range(1, p.Degree);
        ImmutableArray<RationalFunction> generic =
        [
            RationalFunction.One,
            .. orders.Select(k => (RationalFunction)Coefficient(k)),
        ];
        List<HurwitzCondition> conditions =
        [
            .. orders.Select(k => new HurwitzCondition(k, false, generic[k], p.Coefficients[k])),
        ];
        HurwitzCondition? last = null;
        foreach (var k in orders.Where(k => k >= 2 && (p.Degree - k) % 2 == 1))
        {
            conditions.Add(
                last = new(
                    k,
                    true,
                    last is { InCoefficients: null } ? null : Determinant(generic, k),
                    last is { Value: null } ? null : Determinant(p.Coefficients, k)
                )
            );
        }
        return new(p, multiplicity, [.. conditions]);
    }

    private static RationalFunction? Determinant(ImmutableArray<RationalFunction> coefficients, int k) =>
        Budget.Try(WorkOnADeterminant, () => Hurwitz.Determinant(coefficients, k), out var value)
        && value.Numerator.TermCount <= MostTerms
            ? value
            : null;
}

/// <summary>
/// The characteristic polynomial of the Jacobian at an equilibrium, in irreducible factors, those of low degree first.
/// </summary>
internal sealed record Spectrum(ImmutableArray<CharacteristicFactor> Factors)
{
    public MultisetValue Eigenvalues =>
        new([.. Factors.SelectMany(factor => Enumerable.Repeat(factor.Polynomial, factor.Multiplicity))]);

    public static Spectrum Of(Matrix jacobian) =>
        new([
            .. new MultisetValue(MonicPolynomial.OfBlocks(jacobian))
                .Factored()
                .Factors.CountBy(factor => factor)
                .Select(pair => CharacteristicFactor.Of(pair.Key, pair.Value)),
        ]);
}

/// <summary>The Jacobian at a point, and its spectrum.</summary>
internal sealed record PointAnalysis(Point Point, Matrix Jacobian, Attempt<Spectrum> Spectrum)
{
    private const long WorkOnAnIncidence = 2_000_000;

    /// <summary>
    /// The Jacobian at any endemic equilibrium. Since f_i = 0 there, f_i / x_j may be taken from an entry of row i;
    /// it is wherever that shortens the entry, as β S - γ - μ becomes 0. Of an unknown incidence, only derivatives
    /// remain where they can.
    /// </summary>
    public static Matrix AtAnyEndemic(Model model)
    {
        var shortened = model.Endemic.At(
            new Matrix(model.States.Length, model.States.Length, (i, j) =>
                model.Jacobian[i, j] is { IsZero: false } entry
                && entry - model.Rates[i] / model.States[j] is var other
                && Size(other) < Size(entry)
                    ? other
                    : model.Jacobian[i, j]
            )
        );
        return IncidenceAtEndemic(model) is var (incidence, value)
            ? shortened.Map(entry => Substitution.Into(entry, v => v == incidence ? value : null))
            : shortened;
    }

    /// <summary>
    /// The value that the equilibrium equations give to the one unknown function, if it is in the parameters alone.
    /// </summary>
    private static (Variable Incidence, RationalFunction Value)? IncidenceAtEndemic(Model model)
    {
        if (
            model.Rates.SelectMany(rate => rate.Variables).OfType<FunctionAtom>().Distinct().ToArray() is not [var atom]
        )
            return null;
        var (unknown, x) = (new Symbol("$incidence"), model.Endemic.Coordinates.Select(c => c.Symbols[0]));
        var equations = model.Rates.Select(rate =>
            model.Endemic.At(Substitution.Into(rate, v => v == atom ? (RationalFunction)unknown : null))
        );
        var solver = new EquationSolver(model, [.. x, unknown], Formula.All(x.Select(c => Formula.Positive(c))))
        {
            TakesRoots = false,
        };
        var balances = EndemicEquilibria.Balances(model).Select(model.Endemic.At);
        return
            Budget.Try(WorkOnAnIncidence, () => solver.Solve(balances.Concat(equations)), out var cases)
            && cases.Where(c => c.Residue == Formula.True).ToArray() is [var only]
            && only.ValueOf(unknown) is var value
            && value.Symbols.All(model.Parameters.Contains)
            && model.Endemic.At(atom).AsVariable is { } incidence
            ? (incidence, value)
            : null;
    }

    private static int Size(RationalFunction value) =>
        value.Numerator.TermCount + value.DenominatorFactors.Factors.Length;
}
