using System.Text;

namespace EpiSymbolic.Syntax;

/// <summary>
/// The plain forms of the characters that word processors and PDF viewers produce. Unicode normalisation would not do:
/// it makes <c>I²</c> the name <c>I2</c>, and needs a native library that the program does not load.
/// </summary>
internal static class Characters
{
    public const char DotAbove = '\u0307';

    private const string Latin = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    private const string MathematicalGreek = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ";

    private static readonly (string From, string To) Subscripts = (
        "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ",
        "0123456789aehijklmnoprstuvx"
    );
    private static readonly (string From, string To) Superscripts = ("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱᵖᵏᵐ", "0123456789+-()nipkm");
    private static readonly (string From, string To) Dotted = (
        "ȦḂĊḊĖḞĠḢİṀṄȮṖṘṠṪẆẊẎŻȧḃċḋėḟġḣṁṅȯṗṙṡṫẇẋẏż",
        "ABCDEFGHIMNOPRSTWXYZabcdefghmnoprstwxyz"
    );

    // Letters that look the same: the micro sign, the increment sign, variant and letter-like forms, Greek and Cyrillic
    // capitals.
    private static readonly (string From, string To) Lookalikes = (
        "µ∆\u2126ϵɛϕɸϰϱℎℓℛℐℰℋℒℳℬℱℯⅆⅇΑΒΕΖΗΙΚΜΝΟΡΤΧАВЕКМНОРСТХаеорсх",
        "μΔΩεεφφκρhlRIEHLMBFedeABEZHIKMNOPTXABEKMHOPCTXaeopcx"
    );

    public static char? Subscript(char c) => Find(Subscripts, c);

    public static char? Superscript(char c) => Find(Superscripts, c);

    /// <summary>The word that a combining bar, hat or tilde adds to its letter's name.</summary>
    public static string? Accent(char c) =>
        c switch
        {
            '\u0304' or '\u0305' => "bar",
            '\u0302' => "hat",
            '\u0303' => "tilde",
            _ => null,
        };

    /// <summary>The letter under the dot of <c>Ṡ</c>.</summary>
    public static char? Undotted(char c) => Find(Dotted, c);

    /// <summary>
    /// The plain form of the character at <paramref name="index"/>, and how many code units it takes.
    /// </summary>
    public static (char Plain, int Length) At(string text, int index)
    {
        if (index >= text.Length)
            return ('\0', 0);
        if (char.IsAscii(text[index]))
            return (text[index], 1);
        Rune.DecodeFromUtf16(text.AsSpan(index), out var rune, out var length);
        return (Fold(Unstyled(rune.Value)), length);
    }

    public static string Fold(string text)
    {
        var plain = new StringBuilder();
        for (var i = 0; At(text, i) is (var c, > 0 and var length); i += length)
        {
            if (!IsInvisible(c))
                plain.Append(c);
        }
        return plain.ToString();
    }

    public static bool IsInvisible(char c) =>
        c
            is '\u00AD'
                or (>= '\u200B' and <= '\u200F')
                or (>= '\u202A' and <= '\u202E')
                or '\u2060'
                or '\u2061'
                or '\uFEFF';

    private static char Unstyled(int code) =>
        code switch
        {
            >= 0x1D400 and < 0x1D6A4 => Latin[(code - 0x1D400) % Latin.Length],
            >= 0x1D6A8 and < 0x1D7CA => MathematicalGreek[(code - 0x1D6A8) % MathematicalGreek.Length],
            >= 0x1D7CE and <= 0x1D7FF => (char)('0' + (code - 0x1D7CE) % 10),
            >= 0xFF01 and <= 0xFF5E => (char)(code - 0xFF01 + '!'),
            > 0xFFFF => '\uFFFD',
            _ => (char)code,
        };

    private static char Fold(char c) =>
        c switch
        {
            '−' or '–' or '—' or '‐' or '‑' or '‒' or '﹣' => '-',
            '·' or '×' or '⋅' or '∙' or '∗' or '•' or '\u0387' or '✕' or '⨯' => '*',
            '÷' or '∕' or '⁄' => '/',
            '′' or '’' or '‘' or 'ʹ' or 'ʼ' or '´' or '\u0374' => '\'',
            '“' or '”' or '„' or '«' or '»' or '‟' => '"',
            '∼' or '≈' or '≃' or '˜' => '~',
            '⩽' or '≦' => '≤',
            '⩾' or '≧' => '≥',
            'ˆ' => '^',
            '⟶' => '→',
            '˙' => DotAbove,
            '\u2062' => ' ',
            _ when char.IsWhiteSpace(c) => ' ',
            _ => Find(Lookalikes, c) ?? c,
        };

    private static char? Find((string From, string To) table, char c) =>
        !char.IsAscii(c) && table.From.IndexOf(c) is >= 0 and var index ? table.To[index] : null;
}
