using EpiSymbolic.Algebra;
using EpiSymbolic.Conventions;
using EpiSymbolic.Search;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Printing;

/// <summary>
/// Learns a model's way of writing from its file. Whatever would take long to learn is left out, which can make a
/// formula less readable but never changes its value.
/// </summary>
internal sealed class Vocabularies(ModelSyntax syntax, WithClause with, bool conventions = false)
{
    private const long WorkOnAName = 1_000_000,
        WorkOnTheThreshold = 20_000_000;
    private const int MostSymbolsOfAPart = 7;
    private const int MostSums = 60,
        MostTermsOfASum = 10,
        MostTermsOfAName = 80,
        MostTermsOfTheThreshold = 400;

    private Model Model => field ??= Model.Build(syntax, with, new Prover(), conventions);

    /// <summary>The order of the symbols, and the sums that the file leaves whole.</summary>
    public Vocabulary Plain =>
        field ??= new(
            [.. syntax.Parameters.Select(p => new Symbol(p.Name))],
            [.. syntax.States.Select(s => new Symbol(s.Name))]
        )
        {
            Sums = [.. WrittenSums().Concat(Outflows).Take(MostSums).Distinct()],
            Outflows = [.. Outflows],
            Positive =
            [
                .. syntax
                    .Parameters.Where(p => p.Range is { Lower.Sign: > 0 } or { Lower.Sign: 0, IncludesLower: false })
                    .Select(p => new Symbol(p.Name)),
            ],
        };

    /// <summary>The same with the file's <c>let</c> names and R0.</summary>
    public Vocabulary Named => field ??= Threshold() is { } r0 ? WithLets().WithThreshold(r0) : WithLets();

    private IReadOnlyList<Polynomial> Outflows =>
        field ??= Attempt(WorkOnTheThreshold, () =>
            Model
                .Transmission.Terms.Select(
                    (terms, i) =>
                        -RationalFunction.Sum(
                            terms.Where(t => !t.IsGain && Model.States[i].Equals(t.Source)).Select(t => t.Coefficient)
                        )
                )
                .Where(IsShortSum)
                .Select(sum => sum.Numerator)
                .Distinct()
                .ToList()
        ) ?? [];

    public static bool IsIrreducibleSum(RationalFunction value) =>
        value.IsPolynomial
        && value.Numerator.TermCount is > 1 and <= MostTermsOfAName
        && value.Numerator.Factor() is { Factors: [(_, 1)] } product
        && System.Numerics.BigInteger.Abs(product.Unit).IsOne;

    private static bool IsShortSum(RationalFunction value) =>
        value.Numerator.TermCount <= MostTermsOfASum && IsIrreducibleSum(value);

    /// <summary>
    /// A named quotient may be a threshold of the file's own, so its difference from 1 is looked for.
    /// </summary>
    private Vocabulary WithLets()
    {
        ImmutableArray<Definition> lets = [.. Lets()];
        var ratios = lets.Where(let =>
            !let.WholeOnly && !let.Value.IsPolynomial && !let.Value.Symbols.Any(Plain.IsState)
        );
        return Plain with
        {
            Definitions = lets,
            Sums = [.. Plain.Sums, .. ratios.Select(let => (Polynomial)let.Name - 1)],
        };
    }

    private IEnumerable<Polynomial> WrittenSums()
    {
        var rates = syntax.States.SelectMany(state =>
            state.Rate.Nodes().Where(node => !ReferenceEquals(node, state.Rate))
        );
        var sums = rates.Concat(syntax.Lets.SelectMany(let => let.Value.Nodes())).OfType<SumExpr>().Take(2 * MostSums);
        foreach (var sum in sums.Select(ValueOf).OfType<RationalFunction>().Where(IsShortSum))
        {
            yield return sum.Numerator;
            if (IsOfStates(sum))
                yield return AtEndemic(sum).Numerator;
        }
    }

    private IEnumerable<Definition> Lets()
    {
        var inEquations = syntax.States.SelectMany(state => state.Rate.Mentions()).ToHashSet();
        foreach (var let in syntax.Lets.Take(MostSums))
        {
            if (
                ValueOf(new NameExpr(let.Name)) is not { Symbols.IsEmpty: false } value
                || value.Numerator.TermCount > MostTermsOfAName
                || value is { Variables: [Symbol], Numerator.TermCount: 1, Denominator.TermCount: 1 }
                || IsValueOfAChosenFunction(let.Value, value)
            )
            {
                continue;
            }
            // A name for something negative, such as a Jacobian's diagonal entry, would hide the signs of other
            // formulas.
            var isNegative = Enumerable.Range(0, value.Numerator.TermCount).Sum(value.Numerator.CoefficientSign) < 0;
            var isSpecial =
                (isNegative || let.Value.Mentions().Count() > MostSymbolsOfAPart) && !inEquations.Contains(let.Name);
            yield return new(new(let.Name), value) { WholeOnly = isSpecial };
            if (IsOfStates(value))
                yield return new(new($"{Point.EndemicName}.{let.Name}"), AtEndemic(value)) { WholeOnly = isSpecial };
        }
    }

    /// <summary>
    /// Whether the value depends on the states and on no point, so that renaming them cannot make anything cancel.
    /// </summary>
    private bool IsOfStates(RationalFunction value) =>
        Model.HasStates(value) && !value.Symbols.Any(symbol => symbol.Name.Contains('.'));

    /// <summary>After <c>with H = S</c>, a name for H(0, A/d) would turn up wherever A/d does.</summary>
    private static bool IsValueOfAChosenFunction(Expr written, RationalFunction value) =>
        written is ApplicationExpr or BuiltinExpr { Name: "diff" } or AtExpr
        && written.Nodes().Any(node => node is ApplicationExpr)
        && !value.Atoms.Any(atom => atom is FunctionAtom);

    private RationalFunction AtEndemic(RationalFunction value) =>
        value.Substitute(
            value
                .Symbols.Where(Model.IsState)
                .ToDictionary(x => x, x => (RationalFunction)new Symbol($"{Point.EndemicName}.{x.Name}"))
        );

    private RationalFunction? ValueOf(Expr expr) => Attempt(WorkOnAName, () => Model.Evaluator.TryScalar(expr));

    private RationalFunction? Threshold() =>
        Attempt(WorkOnTheThreshold, ReproductionNumber) is { } r0
        && r0.Numerator.TermCount + r0.Denominator.TermCount <= MostTermsOfTheThreshold
            ? r0
            : null;

    private RationalFunction? ReproductionNumber() =>
        Model.NextGeneration is { IsUnwieldy: true } ? null
        : conventions ? Model.NextGeneration?.R0
        : Model.Evaluator.TryScalar(new BuiltinExpr("R0", []));

    private static T? Attempt<T>(long work, Func<T?> learn)
        where T : class
    {
        try
        {
            return Budget.Try(work, learn, out var result) ? result : null;
        }
        catch (Exception error) when (error is NoValueException or InputException or DivideByZeroException)
        {
            return null;
        }
    }
}
