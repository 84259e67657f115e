using EpiSymbolic.Syntax;

namespace EpiSymbolic.Import.Latex;

/// <summary>
/// What a sentence does with its formula: states it, supposes or deduces it, or gives it for a special case.
/// </summary>
internal enum Mood
{
    States,
    Argues,
    Specialises,
}

/// <summary>A stretch of mathematics, with what the text around it says about it.</summary>
internal sealed record Passage(List<TexToken> Math, bool IsDisplay)
{
    private static readonly HashSet<string> Specialising = Words.Of(
        "example examples instance special particular such include includes g setting putting substituting taking "
            + "choose choosing limit limiting reduces equilibrium equilibria steady eigenvalue eigenvalues root roots "
            + "characteristic solving bifurcation critical"
    );

    private static readonly HashSet<string> Arguing = Words.Of(
        "if when whenever case cases suppose unless implies adding summing thus hence therefore then since gives "
            + "obtain get follows"
    );

    private static readonly HashSet<string> Defining = Words.Of(
        "where here with which let denote denotes denoted define defined write writing set convenience simplicity"
    );

    private static readonly HashSet<string> Concluding = Words.Of(
        "corresponds gives means implies yields recovers reduces leads indicates represents"
    );

    private static readonly HashSet<string> Introducing = Words.Of("given is are as by form reads force forces");

    public int Section { get; init; }

    /// <summary>Counts paragraphs. One that follows a display goes on with the display's.</summary>
    public int Paragraph { get; init; }

    /// <summary>Counts sentences. A display with no full stop shares its sentence with what follows.</summary>
    public int Sentence { get; init; }

    /// <summary>The words of its sentence that come before it, in small letters.</summary>
    public ImmutableArray<string> Lead { get; init; } = [];

    /// <summary>The first few words that follow it.</summary>
    public List<string> Sequel { get; } = [];

    /// <summary>Whether words other than "and" stand between it and the passage before.</summary>
    public bool FollowsProse { get; init; }
    public List<string> Labels { get; init; } = [];

    public Mood Mood =>
        IsInWhereClause ? Mood.States
        : Lead.Any(Specialising.Contains) ? Mood.Specialises
        : Lead.Any(Arguing.Contains) ? Mood.Argues
        : Mood.States;

    /// <summary>Whether its sentence has a word that is used for little else than definitions.</summary>
    public bool Defines => Lead.Any(Defining.Contains);

    /// <summary>Whether its sentence has a word with which a definition may be introduced.</summary>
    public bool Introduces => Defines || Lead.Any(Introducing.Contains);

    /// <summary>Whether a number in it is only tried, as in "for u = 0" or "u = 1 corresponds to".</summary>
    public bool TriesAValue => Lead is ["for"] or [.., "at"] || (Sequel is [var verb, ..] && Concluding.Contains(verb));

    // A formula just after "where" is a definition, whatever its sentence began with.
    private bool IsInWhereClause => Lead.LastIndexOf("where") is >= 0 and var at && Lead.Length - at < 3;
}
