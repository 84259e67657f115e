using System.Text.RegularExpressions;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Typesetting;

/// <summary>
/// How a name is typeset: <c>beta1</c> as β₁, <c>Sh</c> as S with a subscript, <c>endemic.S</c> with a star.
/// </summary>
internal static partial class Lettering
{
    private static readonly string[] GreekNames =
    [
        "alpha",
        "beta",
        "gamma",
        "delta",
        "epsilon",
        "varepsilon",
        "zeta",
        "eta",
        "theta",
        "vartheta",
        "iota",
        "kappa",
        "lambda",
        "mu",
        "nu",
        "xi",
        "pi",
        "varpi",
        "rho",
        "varrho",
        "sigma",
        "varsigma",
        "tau",
        "upsilon",
        "phi",
        "varphi",
        "chi",
        "psi",
        "omega",
        "Gamma",
        "Delta",
        "Theta",
        "Lambda",
        "Xi",
        "Pi",
        "Sigma",
        "Upsilon",
        "Phi",
        "Psi",
        "Omega",
    ];

    private const string GreekLetters = "αβγδϵεζηθϑικλμνξπϖρϱσςτυϕφχψωΓΔΘΛΞΠΣΥΦΨΩ";

    /// <summary>The name that TeX has for a Greek letter, or null.</summary>
    public static string? OfGreek(char letter) =>
        GreekLetters.IndexOf(letter, StringComparison.Ordinal) is >= 0 and var index ? GreekNames[index] : null;

    public static Spelt Set(string name)
    {
        if (name.Split('.', 2) is [var point, var state])
            return Coordinate(point, state);
        var (stem, subscripts) = Split(name);
        var shape = subscripts.IsEmpty ? stem : (Box)new Scripts(stem, Box.Join(Glyph.Comma, subscripts), null);
        return new(shape, name.TrimStart('$'));
    }

    /// <summary>The name letter for letter, for where two names would otherwise look alike.</summary>
    public static Spelt Verbatim(string name) => new(new Glyph(name, GlyphKind.Word), name);

    /// <summary>Equal for two names just when they are typeset alike.</summary>
    public static string Look(string name)
    {
        var (stem, subscripts) = Split(name);
        return string.Join('_', subscripts.Prepend(stem).Select(glyph => glyph.Text));
    }

    /// <summary>Adds scripts to a name, beside any subscript that it has.</summary>
    public static Box WithScripts(Box name, Box? lower, Box? upper) =>
        (name is Spelt spelt ? spelt.Shape : name) switch
        {
            Scripts { Upper: null } inner when lower is null => inner with { Upper = upper },
            Scripts { Upper: null, Lower: { } first } inner => new Scripts(
                inner.Base,
                Box.Of(first, Glyph.Comma, lower),
                upper
            ),
            Scripts => new Scripts(Box.Bracketed(name), lower, upper),
            var shape => new Scripts(shape, lower, upper),
        };

    private static Spelt Coordinate(string point, string state) =>
        point switch
        {
            "endemic" => new(WithScripts(Set(state), null, new Glyph("∗", GlyphKind.Symbol)), state + "*"),
            "other" => new(WithScripts(Set(state), null, new Glyph("∗∗", GlyphKind.Symbol)), state + "**"),
            "dfe" => new(WithScripts(Set(state), null, Glyph.Digits(0)), state + "^0"),
            _ => new(WithScripts(Set(state), Set(point), null), $"{point}.{state}"),
        };

    private static (Glyph Stem, ImmutableArray<Glyph> Subscripts) Split(string name)
    {
        var parts = Names.Plain(name.TrimStart('$')).Split('_');
        if (parts.Contains("") || Head().Match(parts[0]) is not { Success: true } head)
            return (new(name.TrimStart('$'), GlyphKind.Word), []);
        var (stem, rest) = Stem(head.Groups[1].Value);
        string[] subscripts = [rest + head.Groups[2].Value, .. parts.Skip(1)];
        return (
            Letters(stem, GlyphKind.Word),
            [.. subscripts.Where(s => s != "").Select(s => Letters(s, GlyphKind.Upright))]
        );
    }

    // A letter with a short tail is that letter with a subscript; anything longer is a word.
    private static (string Stem, string Tail) Stem(string letters)
    {
        var greek = GreekNames.FirstOrDefault(name => letters.StartsWith(name, StringComparison.Ordinal));
        if (greek is not null && (letters.Length <= greek.Length + 2 || char.IsUpper(letters[greek.Length])))
            return (greek, letters[greek.Length..]);
        return letters.Length == 2 ? (letters[..1], letters[1..]) : (letters, "");
    }

    private static Glyph Letters(string text, GlyphKind wordKind) =>
        Array.IndexOf(GreekNames, text) is >= 0 and var index ? new(GreekLetters[index..(index + 1)], GlyphKind.Letter)
        : text.All(char.IsAsciiDigit) ? new(text, GlyphKind.Number)
        : new(
            text,
            text.Length == 1 ? GlyphKind.Letter
                : text.Length == 2 ? GlyphKind.Word
                : wordKind
        );

    [GeneratedRegex(@"^(\p{L}+)([0-9]*)$")]
    private static partial Regex Head();
}
