using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Printing;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Typesetting;

/// <summary>Typesets the mathematics in sentences about one model.</summary>
internal sealed class ProseSetter(Typesetter typesetter, Printer printer)
{
    private static readonly Dictionary<string, Comparison> Joints = new()
    {
        [" = "] = Comparison.Equal,
        [" < "] = Comparison.Less,
        [" > "] = Comparison.Greater,
        [" <= "] = Comparison.LessOrEqual,
        [" >= "] = Comparison.GreaterOrEqual,
        [" != "] = Comparison.NotEqual,
        [" ≤ "] = Comparison.LessOrEqual,
        [" ≥ "] = Comparison.GreaterOrEqual,
        [" ≠ "] = Comparison.NotEqual,
        [" ~ "] = Comparison.Approximately,
    };

    public Typesetter Typesetter => typesetter;
    public Printer Printer => printer;

    public string Plain(Prose prose) =>
        string.Concat(
            Set(prose)
                .Select(part =>
                    part.Content switch
                    {
                        Box box => PlainMath.Write(box),
                        Citation citation => citation.Key,
                        var other => other.ToString(),
                    }
                )
        );

    /// <summary>
    /// The parts of a sentence, with each formula as a <see cref="Box"/> and chains such as a = b made one.
    /// </summary>
    public List<ProsePart> Set(Prose prose)
    {
        var parts = new List<ProsePart>();
        foreach (var part in Worded(prose))
        {
            if (part.Content is string text && parts is [.., { Content: string before }])
                parts[^1] = new(before + text, false);
            else if (
                part.Content is RationalFunction value
                && parts is [.., { Content: Spelt name }, { Content: " = " }]
                && Set(value) is Spelt same
                && same.Plain == name.Plain
            )
                parts.Add(part with { Content = typesetter.Set(printer.Defining(value)) });
            else if (part.Content is not "")
                parts.Add(part with { Content = Set(part.Content) ?? part.Content });
            if (
                parts is [.., { Content: Box left } first, { Content: string joint }, { Content: Box right } last]
                && Joints.TryGetValue(joint, out var comparison)
            )
            {
                parts.RemoveRange(parts.Count - 2, 2);
                parts[^1] = new(Chain(left, comparison, right), first.Displayed || last.Displayed);
            }
        }
        return parts;
    }

    /// <summary>The shape of a mathematical object; null for anything else.</summary>
    public Box? Set(object content) =>
        content switch
        {
            Box box => box,
            Expr expr => typesetter.Set(Resolved(expr)),
            Relation relation => typesetter.Set(relation with { Operands = [.. relation.Operands.Select(Resolved)] }),
            RationalFunction value => typesetter.Set(
                printer.Of(value) is var printed && printed is BuiltinExpr { Name: "R0" }
                    ? printer.Defining(value)
                    : printed
            ),
            ScalarValue scalar => Set(scalar.Value),
            Polynomial polynomial => Set((RationalFunction)polynomial),
            Symbol symbol => typesetter.Name(symbol.Name),
            Variable variable => Set((RationalFunction)variable),
            Rational number => Numerals.Exact(number),
            Matrix matrix => typesetter.Set(printer.Of(matrix)),
            Value value => typesetter.Set(printer.Of(value)),
            Point { Name: "dfe" or "endemic" } point => typesetter.Set(new BuiltinExpr(point.Name, [])),
            Point point => typesetter.IsPoint(point.Name) ? typesetter.Name(point.Name) : Set(point.Coordinates),
            IEnumerable<RationalFunction> items => typesetter.Set(new TupleExpr([.. items.Select(printer.Of)])),
            IEnumerable<Symbol> symbols => typesetter.Set(
                new TupleExpr([.. symbols.Select(symbol => new NameExpr(symbol.Name))])
            ),
            _ => null,
        };

    /// <summary>The formula with each computed value in it printed.</summary>
    private Expr Resolved(Expr expr)
    {
        IEnumerable<Expr> Terms(Expr term) =>
            term is HeldExpr && Resolved(term) is SumExpr sum ? sum.Terms
            : term is NegationExpr { Operand: HeldExpr held } && Resolved(held) is NegationExpr twice ? [twice.Operand]
            : [Resolved(term)];
        return expr switch
        {
            HeldExpr held => printer.Of(held.Value),
            SumExpr sum => new SumExpr([.. sum.Terms.SelectMany(Terms)]),
            ProductExpr product when product.Factors.Select(Resolved).ToImmutableArray() is var factors => factors[0]
                is NegationExpr first
                ? new NegationExpr(
                    new ProductExpr(
                        first.Operand == new NumberExpr(1) ? factors[1..] : factors.SetItem(0, first.Operand)
                    )
                )
                : new ProductExpr(factors),
            _ => expr.WithChildren(Resolved),
        };
    }

    private static Row Chain(Box left, Comparison comparison, Box right) =>
        Box.Of([.. Links(left), Typesetter.Set(comparison), .. Links(right)]);

    private static ImmutableArray<Box> Links(Box box) => box is Row { IsStatement: true } row ? row.Items : [box];

    /// <summary>Writes out, in words and relations, the holes that hold more than one formula.</summary>
    private IEnumerable<ProsePart> Worded(Prose prose) =>
        prose.Parts.SelectMany(part =>
            part.Content switch
            {
                ClaimSyntax claim => Worded(ClaimWording.Of(claim, typesetter.StatesAreNonnegative)),
                PredicateCall predicate => Worded(ClaimWording.Of(predicate)),
                SignCondition { Signs: not Signs.Any } condition => [part with { Content = printer.Of(condition) }],
                Formula formula => Worded(Words(formula)),
                _ => [part],
            }
        );

    private Prose Words(Formula formula) =>
        formula switch
        {
            SignCondition { Signs: Signs.Any } condition => $"{condition.Value} is defined",
            Junction { Parts.IsEmpty: true } => formula == Formula.True ? "true" : "false",
            Conjunction all => ClaimWording.Listed([
                .. all.Parts.Select(part => part is Junction ? $"({part})" : (Prose)$"{part}"),
            ]),
            Disjunction any => Prose.Join(
                " or ",
                any.Parts.Select(part => part is Junction ? $"({part})" : (Prose)$"{part}")
            ),
            Universal law => $"{law.Body} for all states",
            _ => (Prose)$"{printer.Of((SignCondition)formula)}",
        };
}
