using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Printing;
using EpiSymbolic.Reports.Documents;
using EpiSymbolic.Reports.Maths;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Typesetting;

namespace EpiSymbolic.Reports.Audits;

/// <summary>Writes what a verdict rests on: the proof, the counterexample and correction, or what was tried.</summary>
internal sealed class Justification(Composer composer, ClaimResult result)
{
    private const int MostDifferences = 6,
        FewestOnesChained = 3;

    private Relation? Relation => result.Claim.Statement as Relation;

    public void Write()
    {
        if (result.Verdict == Verdict.Undecided)
            Undecided();
        else if (result.Verdict == Verdict.Proved)
            Prove();
        else
            Refuted();
    }

    private static Run Lead(string words) => new(words, Style.Strong);

    /// <summary>The proof of the claim or of its denial, after the example that it starts from.</summary>
    public void Prove()
    {
        if (result.Vacuous)
            composer.Say(
                $"{Lead("Vacuous.")} No admissible values meet the conditions, "
                    + $"so the claim says nothing about the model."
            );
        Example($"{Lead(result.Verdict == Verdict.Proved ? "Example." : "Counterexample.")} Take", continues: false);
        composer.Proof(result.Argument ?? new(result.Reason, []));
    }

    private void Refuted()
    {
        var lead = Lead(
            result.Fault switch
            {
                Fault.Formula => "The formula is wrong.",
                Fault.Number => "The number is wrong.",
                Fault.LastDigit => "Only the last digits differ.",
                Fault.Inequality => "The inequality fails.",
                _ => "The statement is false.",
            }
        );
        var isRelation = result.Counterexample?.Sides is not null;
        var mistake = Reasons.Mistake(result, composer.Setter);
        var isExplained = mistake is not null;
        var hasExample = result.Counterexample is { Values.IsEmpty: false };
        composer.Say(
            isExplained || (!isRelation && !hasExample && result.Argument?.Steps.Length is not 1)
                ? $"{lead} {mistake ?? result.Reason}"
                : (Prose)$"{lead}"
        );
        if (result is { Fault: Fault.Formula, Correction: { } correction })
            Correct(correction);
        Example("For a counterexample, take", continues: true);
        if (isRelation && !isExplained)
            composer.Say(Prose.Join(" ", Reasons.Remarks(result).Select(step => step.Text)));
        else if (!isRelation && result.Argument is { Steps.IsEmpty: false } argument)
            composer.Proof(
                argument,
                result.Counterexample is { Values.IsEmpty: false } ? "Proof that it fails there" : "Proof"
            );
    }

    private void Undecided()
    {
        composer.Say($"{Lead("Not decided.")} {result.Reason}{Wording.EvidenceOf(result)}");
        if (result.Tried.IsEmpty)
            return;
        composer.Say("What was tried:");
        composer.Bullets(result.Tried.Select(ClaimWording.Capitalised));
    }

    private void Example(Prose lead, bool continues)
    {
        if (result.Counterexample is not { } example)
            return;
        var sides = example.Sides is var (left, right)
            ? $"the left-hand side is {Side(left)}, and the right-hand side is {Side(right)}."
            : (Prose?)null;
        var values = Values(example);
        if (values.Count == 0)
        {
            if (sides is not null && Relation is not { Comparisons: [Comparison.Approximately] })
                composer.Say(ClaimWording.Capitalised(sides), continues: true);
            return;
        }
        composer.Say(lead, continues);
        composer.ShowPacked([.. values.Select(PlainMath.Slashed)]);
        if (sides is not null)
            composer.Say($"Then {sides}", continues: true);
        else if (Thresholds(example.Witness).ToList() is [_, ..] thresholds)
            composer.Say($"Then {Shapes.Listed(thresholds)}.", continues: true);
    }

    /// <summary>The example's values, with those that are 1 in one chain: a = b = c = 1.</summary>
    private List<Box> Values(Counterexample example)
    {
        var ones = example.Values.Where(value => value.Value.IsOne && !value.Name.Contains('(')).ToList();
        if (ones.Count < FewestOnesChained)
            ones.Clear();
        return
        [
            .. example.Values.Except(ones).Select(value => composer.Equation(Label(value.Name), value.Value)),
            .. ones.Chunk(10).Select(chain => composer.Equation([.. chain.Select(one => Label(one.Name)), Shapes.One])),
        ];
    }

    /// <summary>
    /// The numbers that R0 and the names in the conditions have there, so that a reader can see them met.
    /// </summary>
    private IEnumerable<Box> Thresholds(Witness witness)
    {
        var definitions = composer.Setter.Printer.Vocabulary.Definitions;
        var operands = result
            .Claim.Conditions.OfType<Relation>()
            .SelectMany(c => c.Operands)
            .DistinctBy(ExprText.Write);
        foreach (var operand in operands)
        {
            var name = operand is BuiltinExpr { Name: "R0" } ? Vocabulary.Threshold.Name : (operand as NameExpr)?.Name;
            if (
                result.Claim.At is null
                && definitions.FirstOrDefault(d => d.Name.Name == name) is { } definition
                && Number(definition.Value, witness) is { } number
            )
                yield return composer.Equation(operand, Side(new ScalarValue(number)));
        }
    }

    private static RationalFunction? Number(RationalFunction value, Witness witness)
    {
        try
        {
            return witness.At(value) is { Symbols.IsEmpty: true } number ? number : null;
        }
        catch (ArithmeticException)
        {
            return null;
        }
    }

    /// <summary>An exact value, with its leading digits if they are not plain to see.</summary>
    private Box Side(Value value)
    {
        var shape = composer.Math(value);
        var isLong = PlainMath.Write(shape) is { Length: > 7 } text && !text.EndsWith("...", StringComparison.Ordinal);
        return
            isLong
            && value is ScalarValue { Value: { Symbols.IsEmpty: true, AsRational: not { IsInteger: true } } number }
            && Constants.Sign(number) is not null
            ? Box.Of(shape, Glyph.Approximately, Numerals.Parse(Constants.ToDecimal(number, 6)))
            : shape;
    }

    /// <summary>A name as a counterexample spells it: a symbol, or a function with its arguments.</summary>
    private Expr Label(string name) =>
        name.Split(['(', ',', ')', ' '], StringSplitOptions.RemoveEmptyEntries) is [var function, _, ..] words
            ? new ApplicationExpr(function, [.. words.Skip(1).Select(argument => new NameExpr(argument))])
            : new NameExpr(
                result.Claim.At is null && !HasValue(name) && HasValue($"endemic.{name}") ? $"endemic.{name}" : name
            );

    private bool HasValue(string symbol) => result.Counterexample!.Witness.Values.ContainsKey(new(symbol));

    private void Correct(Correction correction)
    {
        var right = MarkedEntries(
            composer.Math(composer.Setter.Printer.Defining(correction.Right)),
            correction.Differences
        );
        var left = Relation is { Operands: [var operand, _] } ? composer.Math(operand) : null;
        var named = left is not null && !Fitting.HasGrid(left) && Widths.Of(left) < Widths.Page / 3;
        composer.Say(named ? "The right formula is" : "The left-hand side equals", continues: true);
        composer.Show([named ? Box.Equation(left!, right) : right], numbered: false);
        if (correction.Differences is [{ Position: "" } only])
        {
            if (Amendment.Of(only, composer.Setter.Printer).Kind == AmendmentKind.Replace)
                return;
            var claimed = Relation is { Operands: [_, var written] }
                ? composer.Math(written)
                : composer.Math(only.Claimed);
            composer.Say("In terms of the claimed formula, with the change marked, that is", continues: true);
            composer.Show([Amended(claimed, only)], numbered: false);
            return;
        }
        foreach (var difference in correction.Differences.Take(MostDifferences))
        {
            if (Amendment.Of(difference, composer.Setter.Printer).Kind == AmendmentKind.Replace)
                continue;
            composer.Say($"Entry {Reasons.Position(difference)} should read, with the change marked,", continues: true);
            composer.Show([Amended(composer.Math(difference.Claimed), difference)], numbered: false);
        }
        if (correction.Differences.Length > MostDifferences)
            composer.Say($"In all, {correction.Differences.Length} entries differ.", continues: true);
    }

    /// <summary>The claimed formula with the change that mends it put in and marked.</summary>
    private Box Amended(Box claimed, Difference difference)
    {
        var (kind, change) = Amendment.Of(difference, composer.Setter.Printer);
        var (shape, terms) = (composer.Math(change), claimed is Row row ? row.Items : [claimed]);
        return kind switch
        {
            AmendmentKind.Add => Box.Of([.. terms, Glyph.Plus, new Marked(shape)]),
            AmendmentKind.Subtract => Box.Of([.. terms, Glyph.Minus, new Marked(Enclosed(shape))]),
            AmendmentKind.Multiply => Box.Of(Enclosed(claimed), Glyph.Cross, new Marked(Enclosed(shape))),
            _ => new Marked(shape),
        };
    }

    private static Box Enclosed(Box box) =>
        box is Row row && row.Items.Any(item => item is Glyph { Kind: GlyphKind.Binary } || Glyph.Sign.Equals(item))
            ? Box.Grouped(box)
            : box;

    private static Box MarkedEntries(Box value, ImmutableArray<Difference> differences)
    {
        Box Mark(Box entry, string position) =>
            differences.Any(difference => difference.Position.Trim('(', ')') == position) ? new Marked(entry) : entry;
        return value switch
        {
            Grid grid => new Grid([
                .. grid.Rows.Select(
                    (row, i) => row.Select((entry, j) => Mark(entry, $"{i + 1}, {j + 1}")).ToImmutableArray()
                ),
            ]),
            Fenced { Open: "(", Body: Row list } tuple => tuple with
            {
                Body = Box.Of(list.Items.Select((item, i) => i % 2 == 0 ? Mark(item, $"{i / 2 + 1}") : item)),
            },
            _ => value,
        };
    }
}
