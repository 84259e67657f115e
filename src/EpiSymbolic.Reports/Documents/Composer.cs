using EpiSymbolic.Claims;
using EpiSymbolic.Reports.Figures;
using EpiSymbolic.Reports.Maths;
using EpiSymbolic.Syntax;
using EpiSymbolic.Theorems;
using EpiSymbolic.Typesetting;

namespace EpiSymbolic.Reports.Documents;

/// <summary>
/// Builds a document from sentences, numbering its parts and displaying what is too wide for a line of text.
/// </summary>
internal sealed class Composer(ProseSetter setter)
{
    private const double WidestInCell = 45;

    private readonly List<Citation> sources = [];
    private List<Block> blocks = [];
    private int headings,
        equations,
        theorems,
        figures,
        names;

    /// <summary>How mathematics is typeset from here on. An audit changes it for each model.</summary>
    public ProseSetter Setter { get; set; } = setter;

    public ImmutableArray<Block> Blocks => [.. blocks];

    /// <summary>The number of the last display that has one.</summary>
    public EquationNumber LastEquation => new(equations);

    public void Add(params IEnumerable<Block> more) => blocks.AddRange(more);

    /// <summary>What <paramref name="write"/> writes, held back for the caller to place.</summary>
    public ImmutableArray<Block> Capture(Action write)
    {
        var outer = blocks;
        blocks = [];
        try
        {
            write();
            return Blocks;
        }
        finally
        {
            blocks = outer;
        }
    }

    public Heading Heading(int level, string text, Badge? badge = null)
    {
        var heading = new Heading(level, text, $"part-{++headings}", badge);
        Add(heading);
        return heading;
    }

    /// <summary>Writes a section, unless it has nothing to say.</summary>
    public void Section(int level, string title, Action write)
    {
        if (Capture(write) is { IsEmpty: false } body)
        {
            Heading(level, title);
            Add(body);
        }
    }

    /// <summary>Writes a paragraph, or with <paramref name="continues"/> goes on with one after a display.</summary>
    public void Say(Prose prose, bool continues = false)
    {
        foreach (var (words, formulas, stop) in DisplayRuns.Of(Setter.Set(prose)))
        {
            if (Inlines(words) is { IsEmpty: false } line)
                Add(new Paragraph(line, continues));
            ShowPacked(formulas, stop);
            continues = true;
        }
    }

    /// <summary>
    /// Displays formulas one above another, with commas between them and <paramref name="stop"/> at the end.
    /// </summary>
    public void Show(IEnumerable<Box> formulas, string stop = ".", bool numbered = true) =>
        Display([.. formulas], stop, numbered, packed: false);

    /// <summary>Displays short formulas side by side, and long ones one above another.</summary>
    public void ShowPacked(IReadOnlyList<Box> formulas, string stop = ".", bool numbered = false) =>
        Display([.. formulas], stop, numbered, packed: true);

    /// <summary>A sentence for a place where nothing can be displayed, such as a table's cell.</summary>
    public ImmutableArray<Inline> Line(Prose prose) =>
        Inlines([
            .. Setter.Set(prose).Select(part => part.Content is Box box && !FitsCell(box) ? Glyph.Dots : part.Content),
        ]);

    /// <summary>The grounds of a verdict for a table's cell, set at once in the claim's own notation.</summary>
    public static Prose Grounds(ClaimResult result, ProseSetter setter) =>
        Prose.Join("", setter.Set(Reasons.Of(result, setter)).Select(part => (Prose)$"{part.Content}"));

    public static bool FitsCell(Box box) => !Fitting.HasGrid(box) && Widths.Of(PlainMath.Slashed(box)) <= WidestInCell;

    public void Table(IEnumerable<(Prose Header, double Share)> columns, IEnumerable<IEnumerable<Prose>> rows)
    {
        ImmutableArray<ImmutableArray<ImmutableArray<Inline>>> cells =
        [
            .. rows.Select(row => row.Select(Line).ToImmutableArray()),
        ];
        if (!cells.IsEmpty)
            Add(new Table([.. columns.Select(column => new Column(Line(column.Header), column.Share))], cells));
    }

    public void Bullets(IEnumerable<Prose> items)
    {
        if (items.Select(item => Capture(() => Say(item))).ToImmutableArray() is { IsEmpty: false } bodies)
            Add(new Bullets(bodies));
    }

    public Link Theorem(Prose statement)
    {
        var theorem = new TheoremBlock(++theorems, Capture(() => Say(statement)));
        Add(theorem);
        return theorem.Link;
    }

    public void Figure(Figure figure, Prose caption) => Add(new FigureBlock(++figures, figure, Line(caption)));

    /// <summary>Lists all that has been cited.</summary>
    public void References() =>
        Section(1, "References", () =>
            Bullets(
                sources
                    .OrderBy(source => source.Key, StringComparer.OrdinalIgnoreCase)
                    .Select(source => source.Reference)
                    .Distinct()
                    .Select(text => (Prose)text)
            )
        );

    /// <summary>Displays the formulas, and after them the parts that had to be named to make them fit.</summary>
    private void Display(List<Box> whole, string stop, bool numbered, bool packed)
    {
        if (whole.Count == 0)
            return;
        var (formulas, sums) = Repetitions.Named(whole, () =>
            Lettering.Set($"{Setter.Typesetter.Unused(["D", "B", "G", "Xi"], "1", "2", "3")}{++names}")
        );
        var fitted = (packed ? Packed(formulas) : formulas).ConvertAll(formula =>
            Fitting.Fit(formula, Setter.Typesetter)
        );
        List<Box> parts = [.. fitted.SelectMany(formula => formula.Entries), .. sums];
        var rows = Punctuated(fitted.ConvertAll(formula => formula.Box), parts.Count > 0 ? "," : stop);
        Add(new Display(rows, numbered ? ++equations : null));
        if (parts.Count == 0)
            return;
        Say(fitted.Exists(formula => formula.Sparse) ? "whose nonzero entries are" : "where", continues: true);
        ShowPacked(parts, stop);
    }

    private static List<Box> Packed(List<Box> formulas)
    {
        var narrow = formulas.Count(formula => Widths.Of(formula) < Widths.Page / 2 - 1);
        var areMany = narrow >= 4 && formulas.TrueForAll(formula => Widths.Of(formula) < Widths.Page - 6);
        return formulas.Count > 1 && (narrow == formulas.Count || areMany)
            ? [Box.Of(formulas.SelectMany(formula => (Box[])[Glyph.Comma, Glyph.Gap, formula]).Skip(2))]
            : formulas;
    }

    private static ImmutableArray<Box> Punctuated(List<Box> rows, string stop) =>
        [
            .. rows.Select(
                (row, i) =>
                    (i < rows.Count - 1 ? "," : stop) is { Length: > 0 } mark
                        ? Box.Of([.. row is Row items ? items.Items : [row], new Glyph(mark, GlyphKind.Symbol)])
                        : row
            ),
        ];

    private ImmutableArray<Inline> Inlines(List<object> words)
    {
        sources.AddRange(words.OfType<Citation>());
        bool IsInBrackets(int i) =>
            i > 0 && words[i - 1] is string before && before.LastIndexOf('(') > before.LastIndexOf(')');
        Inline Set(object word, int i) =>
            word switch
            {
                Inline inline => inline,
                Box box => new InlineMath(PlainMath.Slashed(box)),
                Citation cited when IsInBrackets(i) => new Run(cited.Key),
                Citation cited => new Run($"{cited.Key[..^4]}({cited.Key[^4..]})"),
                _ => new Run(word.ToString() ?? ""),
            };
        return [.. words.Select(Set).Where(inline => inline is not Run { Text: "" })];
    }
}
