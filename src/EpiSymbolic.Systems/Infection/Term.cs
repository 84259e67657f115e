using EpiSymbolic.Algebra;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Systems;

/// <summary>One gain or loss of a compartment.</summary>
/// <param name="Coefficient">The factor that is free of the states, such as (1 - p) β.</param>
/// <param name="Shape">The rest, such as S I / N; 1 for a constant flow.</param>
/// <param name="IsGain">Whether the coefficient is positive for ordinary values, at which 1 - p is.</param>
internal sealed record Term(RationalFunction Coefficient, RationalFunction Shape, bool IsGain)
{
    public RationalFunction Value => Coefficient * Shape;

    public bool IsConstant => Shape == RationalFunction.One;

    /// <summary>The state that the term is a constant multiple of, if it is linear.</summary>
    public Symbol? Source => Shape.Variables is [Symbol state] && Shape == state ? state : null;

    /// <summary>
    /// Coefficients that have a parameter in common, or are both plain numbers, are taken to belong to one process.
    /// </summary>
    public static bool AreRelated(RationalFunction a, RationalFunction b) =>
        a.Symbols.Intersect(b.Symbols).Any() || (a.Symbols.IsEmpty && b.Symbols.IsEmpty);
}

/// <summary>
/// Multiplies a right-hand side out into gains and losses. A normal form would not do: it has one denominator for all.
/// </summary>
internal sealed class TermReader(Model model)
{
    private const double Small = 0.05,
        Lead = 1.01;
    private const int MostTerms = 5000;

    private readonly Dictionary<string, Expr> lets = model.Syntax.Lets.ToDictionary(a => a.Name, a => a.Value);
    private readonly Dictionary<string, Bounds> ranges = model.Syntax.Parameters.ToDictionary(
        p => p.Name,
        p => p.Range
    );
    private readonly Dictionary<string, Part[]> named = [];

    /// <summary>
    /// The parameters that lead a difference such as (a - b), which is taken to be positive as written.
    /// </summary>
    private readonly HashSet<Variable> leading = [];

    public static ImmutableArray<Term>[] ReadAll(Model model)
    {
        // The rates come first, so that a division by zero is reported as they report it.
        var reader = new TermReader(model);
        return [.. model.Rates.Zip(model.Syntax.States, (_, state) => reader.Read(state.Rate))];
    }

    /// <summary>
    /// Nonlinear terms of one shape are added up if they have a parameter in common, as β S I and p β S I do.
    /// Linear ones stay apart, as β N I and γ I must.
    /// </summary>
    private ImmutableArray<Term> Read(Expr rate)
    {
        var isLinear = Parts(rate).Select(Upright).ToLookup(term => term.Source is not null);
        var collected = isLinear[false]
            .GroupBy(term => term.Shape, term => term.Coefficient)
            .SelectMany(like => Collected(like).Select(coefficient => new Term(coefficient, like.Key, true)));
        return
        [
            .. collected
                .Concat(isLinear[true])
                .Where(term => !term.Coefficient.IsZero)
                .Select(term => term with { IsGain = !(term.Coefficient.Evaluate(Ordinary) < 0) }),
        ];
    }

    /// <summary>
    /// A shape that is negative at ordinary values, as the normal form of -min(a, b) is, is turned over.
    /// </summary>
    private Term Upright(Part part) =>
        part.Shape.Atoms.Any(atom => atom is not FunctionAtom) && part.Shape.Evaluate(Ordinary) < 0
            ? new(-part.Coefficient, -part.Shape, true)
            : new(part.Coefficient, part.Shape, true);

    private static List<RationalFunction> Collected(IEnumerable<RationalFunction> coefficients)
    {
        var sums = new List<RationalFunction>();
        foreach (var coefficient in coefficients)
        {
            if (sums.FindIndex(sum => Term.AreRelated(sum, coefficient)) is >= 0 and var k)
                sums[k] += coefficient;
            else
                sums.Add(coefficient);
        }
        return sums;
    }

    private double Ordinary(Variable variable) => (leading.Contains(variable) ? Lead : 1) * SmallValue(variable);

    private double SmallValue(Variable variable) =>
        variable is Symbol symbol && ranges.GetValueOrDefault(symbol.Name) is { } range
            ? (range.Lower?.ToDouble(), range.Upper?.ToDouble()) switch
            {
                ( >= 0 and var lower, var upper) => lower + Small * Math.Min(1, (upper - lower) ?? 1),
                (var lower, <= 0 and var upper) => upper - Small * Math.Min(1, (upper - lower) ?? 1),
                _ => Small,
            }
            : Small;

    private Part[] Parts(Expr e)
    {
        var parts = e switch
        {
            SumExpr sum => [.. sum.Terms.SelectMany(Parts)],
            NegationExpr negation =>
            [
                .. Parts(negation.Operand).Select(part => part with { Coefficient = -part.Coefficient }),
            ],
            ProductExpr product => product.Factors.Select(Factor).Aggregate(Times),
            QuotientExpr quotient when Single(quotient.Denominator) is var below => Times(
                Factor(quotient.Numerator),
                [new(1 / below.Coefficient, 1 / below.Shape)]
            ),
            NameExpr name
                when model.Substitutions.Last(name.Name) is null && lets.TryGetValue(name.Name, out var body) =>
                named.TryGetValue(name.Name, out var known) ? known : named[name.Name] = Parts(body),
            _ => Split(model.Evaluator.EvaluateScalar(e).Value.Entries.First()),
        };
        if (
            e is SumExpr
            && parts is [{ Shape.Symbols: [] } first, { Shape.Symbols: [] } second]
            && (first.Coefficient + second.Coefficient).Evaluate(Ordinary) == 0
        )
            leading.UnionWith((first.Coefficient.Evaluate(Ordinary) > 0 ? first : second).Coefficient.Symbols);
        return parts.Length > MostTerms || parts.All(part => part.Shape == RationalFunction.One)
            ? [Whole(parts)]
            : parts;
    }

    /// <summary>A factor such as 1 - exp(-k I) is kept whole, since its terms mean nothing apart.</summary>
    private Part[] Factor(Expr e) =>
        Parts(e) is var parts
        && parts.Any(part => part.Shape.Variables is [ExpAtom])
        && parts.Any(part => part.Shape == RationalFunction.One)
            ? [Whole(parts)]
            : parts;

    private Part Single(Expr e) =>
        e is ProductExpr product
            ? product.Factors.Select(f => new[] { Single(f) }).Aggregate(Times)[0]
            : Whole(Parts(e));

    private Part Whole(Part[] parts) =>
        parts is [var only] ? only
        : RationalFunction.Sum(parts.Select(part => part.Coefficient * part.Shape)) is var sum && model.HasStates(sum)
            ? new(1, sum)
        : new(sum, 1);

    private static Part[] Times(Part[] left, Part[] right)
    {
        Budget.Spend(100L * left.Length * right.Length);
        return [.. left.SelectMany(a => right.Select(b => new Part(a.Coefficient * b.Coefficient, a.Shape * b.Shape)))];
    }

    /// <summary>
    /// The terms of the numerator of a value whose written form is not at hand, such as a power or a given function.
    /// </summary>
    private Part[] Split(RationalFunction value)
    {
        if (!model.HasStates(value))
            return [new(value, 1)];
        var below = RationalFunction.Product(
            value
                .DenominatorFactors.Factors.Where(f => model.HasStates(f.Factor))
                .Select(f => ((RationalFunction)f.Factor).Pow(-f.Power))
        );
        var scale = 1 / (value.Denominator * below);
        return
        [
            .. ConservedQuantities
                .ByMonomial(value.Numerator, model)
                .Select(pair => new Part(pair.Value * scale, pair.Key * below)),
        ];
    }

    private sealed record Part(RationalFunction Coefficient, RationalFunction Shape);
}
