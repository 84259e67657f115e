using EpiSymbolic.Algebra;
using EpiSymbolic.Syntax;
using EpiSymbolic.Typesetting;

namespace EpiSymbolic.Reports.Documents;

/// <summary>Shorthand for the formulas that sections build for themselves.</summary>
internal static class Shapes
{
    private const int MostTermsShown = 150,
        MostTermsArranged = 2500,
        MostSymbolsShown = 60;

    public static Expr R0 { get; } = new BuiltinExpr("R0", []);
    public static Expr Dfe { get; } = new BuiltinExpr("dfe", []);
    public static Expr Endemic { get; } = new BuiltinExpr("endemic", []);
    public static Box Zero { get; } = Glyph.Digits(0);
    public static Box One { get; } = Glyph.Digits(1);

    /// <summary>The shape of any mathematical object.</summary>
    public static Box Math(this Composer composer, object content) =>
        composer.Setter.Set(content)
        ?? throw new ArgumentException($"{content.GetType().Name} is not a formula.", nameof(content));

    public static Box Equation(this Composer composer, params IEnumerable<object> sides) =>
        Box.Equation(sides.Select(composer.Math));

    /// <summary>Whether these values are short enough to be of use on a page, as they stand or once arranged.</summary>
    public static bool IsReadable(this Composer composer, params IEnumerable<RationalFunction> values) =>
        values.All(value =>
            value.Numerator.TermCount + value.Atoms.SelectMany(atom => atom.Arguments).Sum(x => x.Numerator.TermCount)
                is var terms
            && (
                terms <= MostTermsShown
                || (terms <= MostTermsArranged && composer.Setter.Printer.Length(value) <= MostSymbolsShown)
            )
        );

    public static Box Name(this Composer composer, string name) => composer.Setter.Typesetter.Name(name);

    public static Prose Listed<T>(IEnumerable<T> items)
        where T : notnull => ClaimWording.Listed([.. items.Select(item => (Prose)$"{item}")]);

    public static Box Interval(Bounds range)
    {
        var infinity = new Glyph("∞", GlyphKind.Symbol);
        var lower = range.Lower is { } low ? Numerals.Exact(low) : Box.Of(Glyph.Sign, infinity);
        var ends = Box.Of(lower, Glyph.Comma, range.Upper is { } high ? Numerals.Exact(high) : infinity);
        return new Fenced(range.IncludesLower ? "[" : "(", PlainMath.Slashed(ends), range.IncludesUpper ? "]" : ")");
    }
}
