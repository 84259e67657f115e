using EpiSymbolic.Printing;
using EpiSymbolic.Syntax;
using EpiSymbolic.Typesetting;

namespace EpiSymbolic;

/// <summary>
/// The notations of one model file. Each <c>with</c> clause has its own, for it changes what names stand for.
/// </summary>
internal sealed class Voices(Subject subject, bool conventions = false)
{
    private readonly Dictionary<string, (ProseSetter Setter, Printer Exact)> known = [];

    public Typesetter Typesetter => field ??= new(subject.Syntax);

    /// <summary>For readers: with the file's names, and thresholds written through R0.</summary>
    public ProseSetter For(WithClause with) => Both(with).Setter;

    /// <summary>For programs: with every name written out and nothing abbreviated.</summary>
    public Printer Exact(WithClause with) => Both(with).Exact;

    private (ProseSetter Setter, Printer Exact) Both(WithClause own)
    {
        if (known.TryGetValue(own.Text, out var both))
            return both;
        var vocabularies = new Vocabularies(subject.Syntax, subject.With(own), conventions);
        return known[own.Text] = (
            new(Typesetter, new(() => vocabularies.Named)),
            new(() => vocabularies.Plain, exact: true)
        );
    }
}
