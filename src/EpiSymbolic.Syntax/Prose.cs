using System.Collections;
using System.Runtime.CompilerServices;

namespace EpiSymbolic.Syntax;

/// <summary>
/// A sentence with mathematics in it, written as an interpolated string: <c>$"The trace is {trace}."</c>.
/// Strings and numbers stay text. Any other hole (an expression, a formula, a matrix) is kept whole, so that
/// each output format typesets it in its own way; <c>{hole:display}</c> sets it on a line of its own.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Prose(int literalLength, int formattedCount)
{
    private readonly List<ProsePart> parts = new(2 * formattedCount + Math.Sign(literalLength));

    public IReadOnlyList<ProsePart> Parts => parts;

    public static implicit operator Prose(string text) => Join(text, [new(0, 0), new(0, 0)]);

    /// <summary>
    /// Without this, a sum with a cast on its first part would be one of strings, and lose its mathematics.
    /// </summary>
    public static Prose operator +(Prose left, Prose right) => Join("", [left, right]);

    public static Prose Join(string separator, IEnumerable<Prose> items)
    {
        var joined = new Prose(0, 0);
        foreach (var (index, item) in items.Index())
        {
            if (index > 0)
                joined.AppendLiteral(separator);
            joined.AppendFormatted(item);
        }
        return joined;
    }

    /// <summary>"a", "a and b", "a, b and c".</summary>
    public static Prose List<T>(IEnumerable<T> items, string conjunction = "and")
        where T : notnull
    {
        Prose[] all = [.. items.Select(item => (Prose)$"{item}")];
        return all.Length < 2 ? Join("", all) : $"{Join(", ", all[..^1])} {conjunction} {all[^1]}";
    }

    public void AppendLiteral(string text) => parts.Add(new(text, false));

    public void AppendFormatted(object value, string? format = null)
    {
        if (value is Prose nested)
            parts.AddRange(nested.parts);
        else if (value is int or long or double)
            AppendLiteral(((IFormattable)value).ToString(format, System.Globalization.CultureInfo.InvariantCulture));
        else
            parts.Add(new(value, format == "display"));
    }

    /// <summary>Whether the two have the same words and the same formulas.</summary>
    public bool Repeats(Prose other) => Same(parts.Select(p => p.Content), other.parts.Select(p => p.Content));

    public override string ToString() => string.Concat(parts.Select(part => part.Content));

    // Arrays, and the trees that hold them, are equal only to themselves.
    private static bool Same(object a, object b) =>
        a.Equals(b)
        || (a, b) switch
        {
            (string, _) or (_, string) => false,
            (IEnumerable x, IEnumerable y) => x.Cast<object>().Count() == y.Cast<object>().Count()
                && x.Cast<object>().Zip(y.Cast<object>(), Same).All(same => same),
            (Relation x, Relation y) => Same(x.Operands, y.Operands) && Same(x.Comparisons, y.Comparisons),
            (BuiltinExpr x, BuiltinExpr y) => x.Name == y.Name && Same(x.Arguments, y.Arguments),
            (SumExpr or ProductExpr or NegationExpr or QuotientExpr or PowerExpr, Expr y) => a.GetType() == y.GetType()
                && Same(((Expr)a).Children(), y.Children()),
            _ => false,
        };
}

/// <summary>A string of plain text, or a mathematical object.</summary>
internal readonly record struct ProsePart(object Content, bool Displayed);
