using EpiSymbolic.Reports.Figures;
using EpiSymbolic.Typesetting;

namespace EpiSymbolic.Reports.Documents;

/// <summary>A report, before it has a format. All of its strings are text: each writer escapes them.</summary>
internal sealed record Document(string Title, string? Subtitle, ImmutableArray<Block> Blocks);

internal abstract record Block;

/// <summary>A heading of level 1, 2 or 3, which a <see cref="Link"/> finds by its anchor.</summary>
internal sealed record Heading(int Level, string Text, string Anchor, Badge? Badge = null) : Block;

/// <summary>A paragraph, or with <paramref name="Continues"/> the part of one that follows a display.</summary>
internal sealed record Paragraph(ImmutableArray<Inline> Content, bool Continues = false) : Block;

/// <summary>Formulas on lines of their own, aligned at their first relation signs.</summary>
internal sealed record Display(ImmutableArray<Box> Rows, int? Number = null) : Block;

internal sealed record Bullets(ImmutableArray<ImmutableArray<Block>> Items) : Block;

/// <summary>A table's column, with its share of the page's width.</summary>
internal sealed record Column(ImmutableArray<Inline> Header, double Share);

internal sealed record Table(
    ImmutableArray<Column> Columns,
    ImmutableArray<ImmutableArray<ImmutableArray<Inline>>> Rows
) : Block;

internal sealed record TheoremBlock(int Number, ImmutableArray<Block> Body) : Block
{
    public Link Link => new($"Theorem {Number}", $"theorem-{Number}", Counted: true);
}

/// <summary>An argument that a reader may skip, and that a web page folds away.</summary>
internal sealed record ProofBlock(string Title, ImmutableArray<Block> Body) : Block;

internal sealed record FigureBlock(int Number, Figure Figure, ImmutableArray<Inline> Caption) : Block
{
    public Link Link => new($"Figure {Number}", $"figure-{Number}", Counted: true);
}

internal abstract record Inline;

internal enum Style
{
    Plain,
    Strong,
    Code,
}

internal sealed record Run(string Text, Style Style = Style.Plain) : Inline;

internal sealed record InlineMath(Box Box) : Inline;

/// <summary>
/// A cross-reference. If <paramref name="Counted"/>, its last word is a number, which LaTeX counts for itself.
/// </summary>
internal sealed record Link(string Text, string Anchor, bool Counted = false) : Inline;

/// <summary>A reference to a numbered display.</summary>
internal sealed record EquationNumber(int Number) : Inline;

/// <summary>Words in the colour of a verdict.</summary>
internal sealed record Badge(Verdict Verdict, string Text) : Inline;
