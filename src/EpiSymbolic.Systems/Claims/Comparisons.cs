using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Systems;

/// <summary>One link of a chain such as 0 &lt;= p &lt; 1.</summary>
/// <param name="Units">For <c>~</c>, each entry's tolerance.</param>
internal sealed record ChainLink(Value Left, Comparison Comparison, Value Right, ImmutableArray<Rational> Units)
{
    public Formula Holds => Comparison == Comparison.NotEqual ? Formula.Any(Entries) : Formula.All(Entries);

    /// <summary>For each entry, that the comparison holds there.</summary>
    public IEnumerable<Formula> Entries =>
        Left.Entries.Zip(Right.Entries, (a, b) => a - b)
            .Select((difference, i) =>
                Comparison == Comparison.Approximately
                    ? Formula.Nonpositive(difference - Units[i]) & Formula.Nonnegative(difference + Units[i])
                    : Formula.Sign(difference, SignsOf(Comparison))
            );

    public static Signs SignsOf(Comparison comparison) =>
        comparison switch
        {
            Comparison.Less => Signs.Negative,
            Comparison.LessOrEqual => Signs.Nonpositive,
            Comparison.Equal => Signs.Zero,
            Comparison.NotEqual => Signs.Nonzero,
            Comparison.GreaterOrEqual => Signs.Nonnegative,
            _ => Signs.Positive,
        };
}

/// <summary>The meaning of a relation between values.</summary>
internal sealed class Comparisons
{
    public Comparisons(Model model, Relation relation, Point? at)
    {
        Evaluated[] operands =
        [
            .. relation.Operands.Select(operand => model.Evaluator.Evaluate(operand, at))
                .Select(operand => operand with { Value = Radicals.Aligned(model, operand.Value) }),
        ];
        Links = [.. relation.Comparisons.Select((_, k) => Linked(model, relation, operands, k))];
        Holds = Formula.All(Links.Select(link => link.Holds));
        Scope = Formula.All(operands.Select(operand => operand.Guards));
        var defined = operands.SelectMany(operand => operand.Value.Entries).Select(Formula.Defined);
        Obligations = Formula.All([
            .. operands.Select(operand => operand.Obligations),
            .. model.Signs.Given(Scope).Simplify(Formula.All(defined)).Conjuncts.Except(Scope.Conjuncts),
        ]);
        Points = [.. operands.SelectMany(operand => operand.Points).Distinct()];
        IsAboutStates =
            model.HasStates(Scope) || operands.SelectMany(operand => operand.Value.Entries).Any(model.HasStates);
    }

    public ImmutableArray<ChainLink> Links { get; }

    public ImmutableArray<Point> Points { get; }

    public Formula Holds { get; }

    public Formula Scope { get; }

    public Formula Obligations { get; }

    public bool IsAboutStates { get; }

    /// <summary>If the relation compares R0 with 1, the signs of R0 - 1 at which it holds.</summary>
    public static Signs? SideOf(Relation relation) =>
        relation switch
        {
            { Comparisons: [Comparison.Approximately] } => null,
            { Operands: [BuiltinExpr { Name: "R0" }, NumberExpr one], Comparisons: [var c] } when one.Value == 1 =>
                ChainLink.SignsOf(c),
            { Operands: [NumberExpr one, BuiltinExpr { Name: "R0" }], Comparisons: [var c] } when one.Value == 1 =>
                ChainLink.SignsOf(c).Negated(),
            _ => null,
        };

    private static ChainLink Linked(Model model, Relation relation, Evaluated[] operands, int k)
    {
        var (left, comparison, right) = (operands[k].Value, relation.Comparisons[k], operands[k + 1].Value);
        if (left.Kind != right.Kind && (left.Entries.Count(), right.Entries.Count()) != (1, 1))
            throw model.Error(relation.Place, $"This compares {left.Kind} with {right.Kind}.");
        if (left is MultisetValue && comparison is not (Comparison.Equal or Comparison.NotEqual))
            throw new NoValueException("Multisets can be compared only by '=' and '!='.");
        if (comparison != Comparison.Approximately)
            return new(left, comparison, right, []);
        var units =
            Tolerances(relation.Operands[k + 1])
            ?? Tolerances(relation.Operands[k])
            ?? throw model.Error(
                relation.Place,
                "One side of '~' must be written in digits, since its last digit sets the tolerance."
            );
        return new(left, comparison, right, units);
    }

    /// <summary>The unit of the last digit of each number; null unless the expression is written in digits.</summary>
    private static ImmutableArray<Rational>? Tolerances(Expr expr) =>
        expr switch
        {
            NumberExpr number => [number.LastDigit ?? 1],
            NegationExpr negation => Tolerances(negation.Operand),
            ProductExpr { Factors: [var digits, PowerExpr { Base: NumberExpr ten } power] }
                when ten.Value == 10 && power.Constant() is { } scale =>
                Tolerances(digits) is [var unit] ? [unit * scale] : null,
            TupleExpr tuple => Tolerances(tuple.Items),
            MatrixExpr matrix => Tolerances(matrix.Rows.SelectMany(row => row)),
            _ => null,
        };

    private static ImmutableArray<Rational>? Tolerances(IEnumerable<Expr> items) =>
        items.Select(Tolerances).ToArray() is var all && all.All(units => units is [_])
            ? [.. all.Select(units => units!.Value[0])]
            : null;
}
