using System.Text;

namespace EpiSymbolic.Syntax;

/// <summary>The spellings of a name: <c>μ₁</c>, <c>mu_1</c> and <c>mu1</c> are one.</summary>
internal static class Names
{
    private const string GreekLetters = "αβγδεζηθικλμνξοπρστυφχψω";
    private const string GreekCapitals = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ";

    private static readonly string[] Greek =
    [
        "alpha",
        "beta",
        "gamma",
        "delta",
        "epsilon",
        "zeta",
        "eta",
        "theta",
        "iota",
        "kappa",
        "lambda",
        "mu",
        "nu",
        "xi",
        "omicron",
        "pi",
        "rho",
        "sigma",
        "tau",
        "upsilon",
        "phi",
        "chi",
        "psi",
        "omega",
    ];

    public static bool IsGreekLetter(char c) => GreekLetters.Contains(c) || GreekCapitals.Contains(c);

    /// <summary>
    /// Whether this is the name of a Greek letter, small or capital, such as <c>beta</c> or <c>Lambda</c>.
    /// </summary>
    public static bool IsGreekName(string word) =>
        word.Length > 1 && Array.IndexOf(Greek, char.ToLowerInvariant(word[0]) + word[1..]) >= 0;

    /// <summary>
    /// The name with its Greek letters spelt out and its subscripts lowered: <c>βₕ</c> and <c>βh</c> are <c>beta_h</c>.
    /// </summary>
    public static string Plain(string name)
    {
        if (Ascii.IsValid(name))
            return name;
        var plain = new StringBuilder();
        for (var i = 0; i < name.Length; i++)
        {
            var lowered = Characters.Subscript(name[i]);
            var startsSubscript =
                i > 0
                && (
                    lowered is { } letter
                        ? char.IsLetter(letter) && Characters.Subscript(name[i - 1]) is null && name[i - 1] != '_'
                        : char.IsAsciiLetterLower(name[i]) && IsGreekLetter(name[i - 1])
                );
            if (startsSubscript)
                plain.Append('_');
            plain.Append(Spelt(lowered ?? name[i]));
        }
        return plain.ToString();
    }

    /// <summary>
    /// What the spellings of one name share. The mark in <c>b1_12</c> stays, to tell it from <c>b11_2</c>.
    /// </summary>
    public static string Key(string name) => WithoutMarks(Plain(name), beforeLetters: false);

    /// <summary>A key that <c>S_h</c> also shares with <c>Sh</c>, as text from a PDF has it.</summary>
    public static string LooseKey(string name) => WithoutMarks(Plain(name), beforeLetters: true);

    /// <summary>The candidate that <paramref name="word"/> is most likely a slip for, if any is close.</summary>
    public static string? Nearest(string word, IEnumerable<string> candidates)
    {
        var key = LooseKey(word).ToLowerInvariant();
        var best = (string?)null;
        var least = key.Length < 3 ? 1
        : key.Length < 6 ? 2
        : 3;
        foreach (var candidate in candidates)
        {
            var other = LooseKey(candidate).ToLowerInvariant();
            if (
                Math.Abs(other.Length - key.Length) < least
                && EditDistance(key, other) is var distance
                && distance < least
            )
                (best, least) = (candidate, distance);
        }
        return best;
    }

    /// <summary>"Did you mean ...?", if a candidate is close.</summary>
    public static string? Suggestion(string word, IEnumerable<string> candidates) =>
        Nearest(word, candidates) is { } nearest ? $"Did you mean '{nearest}'?" : null;

    private static string Spelt(char c) =>
        GreekLetters.IndexOf(c) is >= 0 and var small ? Greek[small]
        : GreekCapitals.IndexOf(c) is >= 0 and var capital
            ? char.ToUpperInvariant(Greek[capital][0]) + Greek[capital][1..]
        : c.ToString();

    private static string WithoutMarks(string name, bool beforeLetters)
    {
        if (!name.Contains('_'))
            return name;
        var key = new StringBuilder();
        for (var i = 0; i < name.Length; i++)
        {
            var dropped =
                name[i] == '_'
                && i > 0
                && i + 1 < name.Length
                && (char.IsDigit(name[i + 1]) ? char.IsLetter(name[i - 1]) : beforeLetters);
            if (!dropped)
                key.Append(name[i]);
        }
        return key.ToString();
    }

    // Damerau's distance, in which swapping two neighbours is one slip.
    private static int EditDistance(string a, string b)
    {
        var d = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                d[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(d[i - 1, j], d[i, j - 1]) + 1,
                            d[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    d[i, j] = Math.Min(d[i, j], d[i - 2, j - 2] + 1);
            }
        }
        return d[a.Length, b.Length];
    }
}
