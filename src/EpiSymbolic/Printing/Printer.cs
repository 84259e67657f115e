using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Printing;

/// <summary>
/// Turns computed values into formulas that read like a paper's: parameters before states, positive terms first,
/// common factors out, sums unexpanded, the file's names kept, and thresholds written through R0. Used by one thread.
/// </summary>
internal sealed class Printer
{
    private const long Allowance = 6_000_000;
    private const int MostTermsFactored = 3000,
        MostPivots = 3,
        FewestTermsCompressed = 6,
        FewestTermsOfALongValue = 24;

    private readonly Lazy<Workings> workings;
    private readonly Dictionary<RationalFunction, Expr> printed = [];
    private readonly HashSet<RationalFunction> underWay = [];
    private readonly bool exact;

    /// <param name="vocabulary">Called when the first formula is printed.</param>
    /// <param name="exact">Whether the language must be able to read each formula, so that nothing is left out.</param>
    public Printer(Func<Vocabulary> vocabulary, bool exact = false)
    {
        this.exact = exact;
        workings = new(() => new(vocabulary(), Of, exact), LazyThreadSafetyMode.PublicationOnly);
    }

    public Vocabulary Vocabulary => workings.Value.Vocabulary;

    public Expr Of(RationalFunction value)
    {
        if (value.AsRational is { } number)
            return Phrase.Number(number).Expr;
        if (printed.TryGetValue(value, out var expr))
            return expr;
        // Written through a name, the argument of a function may hold that function again.
        if (!underWay.Add(value))
            return TermByTerm(value);
        try
        {
            return printed[value] = IsUnwieldy(value) ? Leaves.Approximation(value) : Arranged(value).Expr;
        }
        finally
        {
            underWay.Remove(value);
        }
    }

    /// <summary>The value multiplied out.</summary>
    public Expr TermByTerm(RationalFunction value) => workings.Value.Leaves.Expanded(value).Expr;

    /// <summary>About how many symbols the printed value has, counting those that it leaves out.</summary>
    public int Length(RationalFunction value) =>
        Of(value)
            .Nodes()
            .Sum(node =>
                node is OmissionExpr omitted ? 4 * omitted.Terms
                : node.Children().IsEmpty ? 1
                : 0
            );

    public MatrixExpr Of(Matrix matrix) =>
        new([
            .. Enumerable
                .Range(0, matrix.Rows)
                .Select(i => Enumerable.Range(0, matrix.Columns).Select(j => Of(matrix[i, j])).ToImmutableArray()),
        ]);

    public Expr Of(Value value) =>
        value switch
        {
            ScalarValue scalar => Of(scalar.Value),
            TupleValue tuple => new TupleExpr([.. tuple.Items.Select(Of)]),
            PointValue point => new TupleExpr([.. point.Point.Coordinates.Select(Of)]),
            MatrixValue matrix => Of(matrix.Matrix),
            MultisetValue set => Of(set),
            _ => throw new ArgumentException($"{value.GetType().Name} has no printed form.", nameof(value)),
        };

    /// <summary>
    /// The condition with its plainly positive factors dropped, and its negative terms taken to the other side.
    /// </summary>
    public Relation Of(SignCondition condition)
    {
        var phrase = Attempt(
            arranger => Threshold(condition.Value, arranger) ?? Named(condition.Value, arranger),
            condition.Value
        );
        var signs = phrase.Negative ? condition.Signs.Negated() : condition.Signs;
        var gains = phrase.Terms.Where(t => !t.Negative).ToList();
        var losses = phrase.Terms.Where(t => t.Negative).ToList();
        if (gains.Count == 0 || losses.Count == 0)
            return new([phrase.Magnitude, new NumberExpr(0)], [Comparing(signs)]);
        var (left, right) = (Phrase.Sum(gains), Phrase.Sum(losses).Negated());
        return left.Rank == Rank.Number || (right.Rank >= Rank.State && left.Rank < Rank.State)
            ? new([right.Expr, left.Expr], [Comparing(signs.Negated())])
            : new([left.Expr, right.Expr], [Comparing(signs)]);
    }

    /// <summary>A polynomial in descending powers of <paramref name="x"/>, with each coefficient arranged.</summary>
    public Expr InPowersOf(ImmutableArray<RationalFunction> coefficients, Symbol x)
    {
        Phrase? Term(RationalFunction coefficient, int k) =>
            coefficient.IsZero ? null
            : k == coefficients.Length - 1 ? Arranged(coefficient)
            : Arranged(coefficient)
                .Times(Phrase.Product(1, [(workings.Value.Leaves.Of(x), coefficients.Length - 1 - k)]));
        return Phrase.Sum(coefficients.Select(Term).OfType<Phrase>(), sort: false).Expr;
    }

    /// <summary>
    /// The value without any name that stands for the whole of it, as on the right of that name's definition.
    /// </summary>
    public Expr Defining(RationalFunction value) =>
        value.Symbols.IsEmpty ? Of(value) : Without(d => d.Value == value).Of(value);

    public Expr Defining(Value value) => value is ScalarValue scalar ? Defining(scalar.Value) : Of(value);

    public Printer With(Definition name) =>
        new(() => Vocabulary with { Definitions = Vocabulary.Definitions.Add(name) }, exact);

    /// <summary>The same notation less some names.</summary>
    public Printer Without(Func<Definition, bool> unwanted) =>
        Vocabulary.Definitions.Any(unwanted)
            ? new(
                () =>
                    Vocabulary with
                    {
                        Definitions = Vocabulary.Definitions.RemoveAll(d =>
                            unwanted(d) || d.Name == Vocabulary.SquaredThreshold
                        ),
                    },
                exact
            )
            : this;

    /// <summary>A value in the language's syntax, on one line.</summary>
    public string Write(RationalFunction value) =>
        Size(value) > MostTermsFactored ? Expanded(value) : ExprText.Write(Of(value));

    /// <summary>A ratio of two expanded polynomials in the language's syntax.</summary>
    public string Expanded(RationalFunction value) =>
        value.Atoms.Any(atom => atom is FunctionAtom call && call.Orders.Any(order => order > 0))
            ? ExprText.Write(workings.Value.Leaves.Expanded(value).Expr)
            : value.ToString();

    public string Write(Value value) => value is ScalarValue scalar ? Write(scalar.Value) : ExprText.Write(Of(value));

    /// <summary>The roots that have closed forms, and "roots(p)" for each other factor p.</summary>
    private MultisetExpr Of(MultisetValue set)
    {
        var factors = (Budget.Try(10 * Allowance, set.Factored, out var factored) ? factored : set).Factors;
        var x = new Symbol(Vocabulary.Unused("x"));
        IEnumerable<Expr> Roots(MonicPolynomial factor) =>
            factor.Roots is { } roots
                ? roots.Select(Of)
                : [new BuiltinExpr("roots", [InPowersOf(factor.Coefficients, x)])];
        return new([.. factors.SelectMany(Roots)]);
    }

    private bool IsUnwieldy(RationalFunction value) =>
        !exact
        && value.Symbols.IsEmpty
        && !value.Atoms.Any(atom => atom is FunctionAtom)
        && (value.Atoms.Any(atom => atom is AlgebraicAtom or DominantRootAtom) || value.ToString().Length > 60)
        && Constants.Sign(value) is not null;

    private static int Size(RationalFunction value) =>
        value.Numerator.TermCount + value.DenominatorFactors.Factors.Sum(f => f.Factor.TermCount);

    /// <summary>
    /// The result of the widest search that ends within its allowance, or else the value multiplied out.
    /// </summary>
    private Phrase Attempt(Func<Arranger, Phrase> search, RationalFunction value)
    {
        foreach (var arranger in Size(value) > MostTermsFactored ? [] : workings.Value.Arrangers)
        {
            if (Budget.Try(Allowance, () => search(arranger), out var phrase))
                return phrase;
        }
        return
            Size(value) <= MostTermsFactored
            && Budget.Try(Allowance, () => workings.Value.Arrangers[^1].Of(value), out var factored)
            ? factored
            : workings.Value.Leaves.Expanded(value);
    }

    private Phrase Named(RationalFunction value, Arranger arranger)
    {
        if (Vocabulary.Definitions.FirstOrDefault(definition => definition.Value == value) is { } whole)
            return workings.Value.Leaves.Of((Variable)whole.Name);
        Phrase Best(RationalFunction form) =>
            Size(form) >= FewestTermsOfALongValue
                ? arranger.Of(Compressed(form))
                : Phrase.Cheaper(arranger.Of(form), arranger.Of(Compressed(form)));
        var best = Best(value);
        foreach (var definition in workings.Value.Substitutions)
        {
            foreach (var form in Through(definition, value).ToList())
            {
                // A name that brings in a new denominator has to earn it.
                var isForced = form.DenominatorFactors.Factors.Any(f =>
                    IsStrange(f.Factor, definition.Name) && value.Denominator.DivideExactly(f.Factor) is null
                );
                if (Best(form) is var phrase && phrase.Cost < (isForced ? 0.6 * best.Cost : best.Cost - 0.45))
                    (best, value) = (phrase, form);
            }
        }
        return best;
    }

    /// <summary>
    /// A long value with the names of sums put in wherever that shrinks it. The search then starts from fewer terms.
    /// </summary>
    private RationalFunction Compressed(RationalFunction value)
    {
        // A name may save nothing until the next one is in too, so a step need only not lengthen the value.
        var (best, current) = (value, value);
        foreach (var (sum, name) in Size(value) < FewestTermsCompressed ? [] : workings.Value.LinearNames)
        {
            if (!sum.Variables.All(current.Variables.Contains))
                continue;
            var rarest = sum.Variables.GroupBy(current.Numerator.Degree).MinBy(group => group.Key)!;
            if (
                rarest.Select(v => Solved(current, sum - name, v)).MinBy(Size) is var next
                && Size(next!) > Size(current)
            )
                continue;
            current = next!;
            if (Size(current) < 0.8 * Size(value) && Cancelling(current) <= Cancelling(value))
                best = current;
        }
        return best;
    }

    /// <summary>
    /// The share of the numerator's terms that have the rarer sign. Names must not bring in differences.
    /// </summary>
    private static double Cancelling(RationalFunction value)
    {
        var terms = value.Numerator.TermCount;
        var negative = Enumerable.Range(0, terms).Count(term => value.Numerator.CoefficientSign(term) < 0);
        return (double)Math.Min(negative, terms - negative) / terms;
    }

    /// <summary>The value with a variable eliminated by an equation that is linear in it.</summary>
    private static RationalFunction Solved(RationalFunction value, Polynomial equation, Variable pivot)
    {
        var linear = equation.Coefficients(pivot);
        return Substitution.Into(value, v => v.Equals(pivot) ? -(RationalFunction)linear[0] / linear[1] : null);
    }

    private bool IsStrange(Polynomial factor, Symbol name) =>
        factor.TermCount > 1 && !factor.Variables.Contains(name) && !Vocabulary.Sums.Contains(factor);

    private Phrase Arranged(RationalFunction value) =>
        value.AsRational is { } number ? Phrase.Number(number) : Attempt(arranger => Named(value, arranger), value);

    /// <summary>R0 − 1 or its negative, if the value is that times factors that are plainly positive.</summary>
    private Phrase? Threshold(RationalFunction value, Arranger arranger)
    {
        var thresholds = Vocabulary.Definitions.Where(d =>
            Vocabulary.IsThreshold(d.Name) && !d.Value.Variables.Any(IsRoot)
        );
        foreach (var (name, r0) in thresholds)
        {
            var ratio = value / (r0 - 1);
            if (
                Arranger.IsOneSigned(ratio)
                && ratio.Variables.All(v => v is Symbol symbol && Vocabulary.Positive.Contains(symbol))
            )
                return arranger.Of(
                    ((RationalFunction)Vocabulary.Threshold - 1)
                        * (ratio.Numerator.CoefficientSign(0) * ratio.Denominator.CoefficientSign(0))
                );
        }
        return null;
    }

    /// <summary>
    /// The value with the name put in: the definition is solved for one of the variables that it is linear in.
    /// </summary>
    private static IEnumerable<RationalFunction> Through(Definition definition, RationalFunction value)
    {
        var isThreshold = Vocabulary.IsThreshold(definition.Name);
        var (top, bottom) = (definition.Value.Numerator, definition.Value.Denominator);
        if (!isThreshold && !definition.Value.Variables.All(value.Variables.Contains))
            yield break;
        var equation = top - bottom * definition.Name;
        var hasRoot = top.Variables.Any(IsRoot);
        var pivots = top
            .Variables.Where(v => value.Variables.Contains(v) && equation.Degree(v) == 1 && (!hasRoot || IsRoot(v)))
            .OrderBy(v => (v is Symbol, bottom.Degree(v), top.Coefficients(v)[0].TermCount));
        foreach (var pivot in pivots.Take(isThreshold ? MostPivots : 1))
        {
            var form = Solved(value, equation, pivot);
            if (Size(form) <= (isThreshold || !definition.Value.IsPolynomial ? 3 * Size(value) + 12 : Size(value) + 2))
                yield return form;
        }
    }

    private static bool IsRoot(Variable variable) => variable is RootAtom or MaxAtom or DominantRootAtom;

    private static Comparison Comparing(Signs signs) =>
        signs switch
        {
            Signs.Negative => Comparison.Less,
            Signs.Nonpositive => Comparison.LessOrEqual,
            Signs.Zero => Comparison.Equal,
            Signs.Nonnegative => Comparison.GreaterOrEqual,
            Signs.Positive => Comparison.Greater,
            _ => Comparison.NotEqual,
        };

    /// <summary>
    /// A vocabulary made ready for searching: a named irreducible sum is divided by, and any other name substituted.
    /// </summary>
    private sealed class Workings
    {
        public Workings(Vocabulary vocabulary, Func<RationalFunction, Expr> inner, bool exact)
        {
            Vocabulary = vocabulary;
            Leaves = new(vocabulary, inner, exact);
            var isSum = vocabulary
                .Definitions.Where(d => !d.WholeOnly)
                .ToLookup(d => !Vocabulary.IsThreshold(d.Name) && Vocabularies.IsIrreducibleSum(d.Value));
            Substitutions =
            [
                .. isSum[false].OrderBy(d => (!Vocabulary.IsThreshold(d.Name), -d.Value.Numerator.TotalDegree)),
            ];
            LinearNames =
            [
                .. isSum[true]
                    .Where(d => d.Value.Numerator.TotalDegree == 1 && !d.Value.Symbols.Any(vocabulary.IsState))
                    .Select(d => (d.Value.Numerator, d.Name))
                    .OrderByDescending(known => known.Numerator.TermCount),
            ];
            IEnumerable<(Polynomial Sum, Symbol? Name)> sums =
            [
                .. isSum[true].Select(d => (d.Value.Numerator, (Symbol?)d.Name)),
                .. vocabulary.Sums.Select(sum => (sum, (Symbol?)null)),
            ];
            ImmutableArray<(Polynomial, Symbol?)> distinct =
            [
                .. sums.DistinctBy(known => known.Sum * known.Sum.CoefficientSign(0)),
            ];
            Arrangers = [new(Leaves, distinct, 3), new(Leaves, distinct, 1), new(Leaves, distinct, 0)];
        }

        public Vocabulary Vocabulary { get; }
        public Leaves Leaves { get; }
        public ImmutableArray<Definition> Substitutions { get; }
        public ImmutableArray<(Polynomial Sum, Symbol Name)> LinearNames { get; }

        public ImmutableArray<Arranger> Arrangers { get; }
    }
}
