using System.Text;

namespace EpiSymbolic.Syntax;

/// <summary>Formulas and claims in the language's own syntax, which reads back as the same value.</summary>
internal static class ExprText
{
    private enum Binding
    {
        Sum,
        Product,
        Power,
        Atom,
    }

    public static string Write(Expr expr) => new StringBuilder().Append(expr, Binding.Sum).ToString();

    public static string Write(Statement statement) =>
        statement switch
        {
            Relation relation => Write(relation.Operands[0])
                + string.Concat(
                    relation.Comparisons.Select((sign, i) => $" {Write(sign)} {Write(relation.Operands[i + 1])}")
                ),
            PredicateCall call => (call.Negated ? "not " : "")
                + call.Name
                + ArgumentList([.. call.Arguments.Select(Write), .. call.Set.Select(Write)]),
            _ => throw new ArgumentOutOfRangeException(nameof(statement)),
        };

    public static string Write(Assignment assignment) =>
        $"{assignment.Name}{ArgumentList(assignment.Arguments)} = {Write(assignment.Value)}";

    /// <summary>A claim from after its colon up to any <c>expect</c>.</summary>
    public static string Write(ClaimSyntax claim) =>
        (claim.Possibly ? "possibly " : "")
        + Write(claim.Statement)
        + (claim.At is null ? "" : " at " + Write(claim.At))
        + (
            claim.Conditions.IsEmpty
                ? ""
                : (claim.Iff ? " iff " : " if ") + string.Join(", ", claim.Conditions.Select(Write))
        )
        + (claim.Region.IsEmpty ? "" : " in " + string.Join(", ", claim.Region.Select(Write)))
        + (claim.With.Text.Length == 0 ? "" : " with " + claim.With.Text);

    public static string Write(Comparison comparison) =>
        comparison switch
        {
            Comparison.Less => "<",
            Comparison.LessOrEqual => "<=",
            Comparison.Equal => "=",
            Comparison.NotEqual => "!=",
            Comparison.GreaterOrEqual => ">=",
            Comparison.Greater => ">",
            _ => "~",
        };

    private static string ArgumentList(ImmutableArray<string> items) =>
        items.IsEmpty ? "" : $"({string.Join(", ", items)})";

    private static Binding BindingOf(Expr expr) =>
        expr switch
        {
            SumExpr or NegationExpr or NumberExpr { Value.Sign: < 0 } => Binding.Sum,
            ProductExpr or QuotientExpr => Binding.Product,
            NumberExpr { Value.IsInteger: false } number when Numbers.Write(number).Contains('/') => Binding.Product,
            PowerExpr => Binding.Power,
            _ => Binding.Atom,
        };

    private static StringBuilder Append(this StringBuilder text, Expr expr, Binding least)
    {
        if (BindingOf(expr) < least)
            return text.Append('(').Append(expr, Binding.Sum).Append(')');
        return expr switch
        {
            NumberExpr number => text.Append(Numbers.Write(number)),
            NameExpr name => text.Append(name.Name),
            SumExpr sum => text.AppendSum(sum.Terms),
            NegationExpr negation => text.Append('-').Append(negation.Operand, Binding.Product),
            ProductExpr product => text.AppendList(product.Factors, "*", Binding.Product),
            QuotientExpr quotient => text.Append(quotient.Numerator, Binding.Product)
                .Append('/')
                .Append(quotient.Denominator, Binding.Power),
            PowerExpr power => text.Append(power.Base, Binding.Atom).Append('^').Append(power.Exponent, Binding.Atom),
            ApplicationExpr application => text.Append(application.Function).AppendIn("()", application.Arguments),
            BuiltinExpr { Arguments.IsDefaultOrEmpty: true } builtin => text.Append(builtin.Name),
            BuiltinExpr builtin => text.Append(builtin.Name).AppendIn("()", builtin.Arguments),
            TupleExpr tuple => text.AppendIn("()", tuple.Items),
            MultisetExpr multiset => text.AppendIn("{}", multiset.Items),
            MatrixExpr matrix => text.AppendMatrix(matrix.Rows),
            EntryExpr entry => text.Append(entry.Target, Binding.Atom).AppendIn("[]", entry.Indices),
            CoordinateExpr coordinate => text.Append(coordinate.Point, Binding.Atom)
                .Append('.')
                .Append(coordinate.State),
            AtExpr at => text.Append('(')
                .Append(at.Body, Binding.Sum)
                .Append(" at ")
                .Append(at.Point, Binding.Atom)
                .Append(')'),
            _ => throw new ArgumentOutOfRangeException(nameof(expr)),
        };
    }

    private static StringBuilder AppendSum(this StringBuilder text, ImmutableArray<Expr> terms)
    {
        text.Append(terms[0], terms[0] is SumExpr ? Binding.Product : Binding.Sum);
        foreach (var term in terms.AsSpan()[1..])
        {
            _ = term switch
            {
                NegationExpr negation => text.Append(" - ").Append(negation.Operand, Binding.Product),
                NumberExpr { Value.Sign: < 0 } number => text.Append(" - ")
                    .Append(number with { Value = -number.Value }, Binding.Product),
                _ => text.Append(" + ").Append(term, Binding.Product),
            };
        }
        return text;
    }

    private static StringBuilder AppendMatrix(this StringBuilder text, ImmutableArray<ImmutableArray<Expr>> rows)
    {
        text.Append('[');
        for (var i = 0; i < rows.Length; i++)
            text.Append(i > 0 ? ", " : "").AppendIn("[]", rows[i]);
        return text.Append(']');
    }

    private static StringBuilder AppendIn(this StringBuilder text, string brackets, ImmutableArray<Expr> items) =>
        text.Append(brackets[0]).AppendList(items, ", ", Binding.Sum).Append(brackets[1]);

    private static StringBuilder AppendList(
        this StringBuilder text,
        ImmutableArray<Expr> items,
        string separator,
        Binding least
    )
    {
        for (var i = 0; i < items.Length; i++)
            text.Append(i > 0 ? separator : "").Append(items[i], least);
        return text;
    }
}
