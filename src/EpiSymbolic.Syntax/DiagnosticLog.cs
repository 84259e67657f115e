namespace EpiSymbolic.Syntax;

/// <summary>Collects what is wrong with one input, so that all of it is reported at once.</summary>
internal sealed class DiagnosticLog
{
    private readonly SourceText source;
    private readonly List<Diagnostic> errors = [];
    private readonly List<Diagnostic> warnings = [];
    private readonly HashSet<string> warned = [];
    private long work;
    private bool stopped;

    public DiagnosticLog(SourceText source)
    {
        this.source = source;
        if (source.DoubtfulLine is { } line)
            Warn(
                new Place(line, 1),
                "the file is not UTF-8, and is read as Windows-1252",
                "If this line looks wrong, save it as UTF-8."
            );
    }

    public SourceText Source => source;
    public bool HasErrors => errors.Count > 0;
    public ImmutableArray<Diagnostic> Warnings => InOrder(warnings);

    public void Error(Place place, string message, string? fix = null) => Add(Describe(place, message, fix));

    /// <summary>A warning is given once, at the first place that it applies to.</summary>
    public void Warn(Place place, string message, string? fix = null)
    {
        if (warnings.Count > InputLimits.Warnings || !warned.Add(message))
            return;
        (message, fix) =
            warnings.Count < InputLimits.Warnings ? (message, fix) : ("further warnings are not shown", null);
        warnings.Add(Describe(place, message, fix) with { IsWarning = true });
    }

    /// <summary>An error to throw. It ends the nearest <see cref="Attempt"/>.</summary>
    public InputException Failure(Place place, string message, string? fix = null) =>
        new(Describe(place, message, fix));

    /// <summary>An error to throw, after which nothing more is read.</summary>
    public InputException Fatal(Place place, string message, string? fix = null)
    {
        stopped = true;
        return new InputException([.. InOrder(errors), Describe(place, message, fix)]);
    }

    /// <summary>Reads one part of the input, and records its failure so that the other parts are still read.</summary>
    public void Attempt(Action read)
    {
        foreach (var diagnostic in Catch(read)?.Diagnostics ?? [])
            Add(diagnostic);
    }

    /// <summary>Reads a part of the input that may not be needed, and gives its failure without recording it.</summary>
    public InputException? Catch(Action read)
    {
        try
        {
            read();
            return null;
        }
        catch (InputException failure) when (!stopped)
        {
            return failure;
        }
    }

    /// <summary>Counts symbols that are read or generated, which bounds every kind of expansion.</summary>
    public void Spend(long symbols, Place place)
    {
        if ((work += symbols) > InputLimits.ReadingWork)
            throw Fatal(place, $"the input expands past the limit of {InputLimits.ReadingWork:N0} symbols");
    }

    public void ThrowIfErrors()
    {
        if (!HasErrors)
            return;
        stopped = true;
        throw new InputException(InOrder(errors));
    }

    private void Add(Diagnostic error)
    {
        if (errors.Exists(known => known.Place == error.Place && known.Path == error.Path))
            return;
        errors.Add(error);
        if (errors.Count >= InputLimits.Errors)
            throw Fatal(default, $"reading stopped after {InputLimits.Errors} errors");
    }

    private Diagnostic Describe(Place place, string message, string? fix) =>
        new(source.Path, place, message, fix) { SourceLine = source.Line(place.Line) };

    private static ImmutableArray<Diagnostic> InOrder(List<Diagnostic> diagnostics) =>
        [.. diagnostics.OrderBy(diagnostic => (diagnostic.Place.Line, diagnostic.Place.Column))];
}
