namespace EpiSymbolic.Syntax;

/// <summary>
/// A <c>Formula</c> is a <c>let</c> with arguments. A <c>Variable</c> is that of a characteristic polynomial.
/// </summary>
internal enum NameKind
{
    State,
    Parameter,
    Let,
    Point,
    Function,
    Formula,
    Variable,
}

/// <summary>What a name stands for.</summary>
internal sealed record Declaration(string Name, NameKind Kind, Place Place)
{
    /// <summary>False for a parameter that is only used.</summary>
    public bool IsDeclared { get; init; } = true;
    public ImmutableArray<string> Arguments { get; init; } = [];

    /// <summary>The definition of a <c>let</c>.</summary>
    public List<Token> Body { get; init; } = [];

    public string Description =>
        Kind switch
        {
            NameKind.State => "a state",
            NameKind.Parameter => "a parameter",
            NameKind.Let or NameKind.Formula => "a let",
            NameKind.Point => "a point",
            NameKind.Function => "a function",
            _ => "the variable of a polynomial",
        };
}

/// <summary>The names of one model, found by any of their spellings.</summary>
internal sealed class NameTable(DiagnosticLog log)
{
    private readonly Dictionary<string, Declaration> bySpelling = [];
    private readonly Dictionary<string, List<Declaration>> byLooseKey = [];
    private readonly List<Declaration> all = [];
    private readonly HashSet<string> definedFamilies = [];

    public DiagnosticLog Log => log;
    public IReadOnlyList<Declaration> All => all;

    /// <summary>Whether an undeclared name is an error, and not a new parameter.</summary>
    public bool IsClosed { get; set; }
    public Notation Notation { get; set; } = new();
    public Dictionary<string, AssignmentGroup> Cases { get; } = [];

    /// <summary>The names that somewhere have no bracket after them, and so are not functions.</summary>
    public HashSet<string> UsedBare { get; } = [];

    /// <summary>The family that each name such as <c>I3</c> was made from.</summary>
    public Dictionary<string, string> FamilyOf { get; } = [];

    public static NameTable Of(ModelSyntax model, DiagnosticLog log)
    {
        var scope = new NameTable(log) { IsClosed = true };
        IEnumerable<Declaration> declarations =
        [
            .. model.States.Select(state => new Declaration(state.Name, NameKind.State, state.Place)),
            .. model.Parameters.Select(parameter => new Declaration(
                parameter.Name,
                NameKind.Parameter,
                parameter.Place
            )),
            .. model.Functions.Select(f => new Declaration(f.Name, NameKind.Function, f.Place)
            {
                Arguments = f.Arguments,
            }),
            .. model.Lets.Select(let => new Declaration(let.Name, NameKind.Let, let.Place)),
            .. model.Points.Select(point => new Declaration(point.Name, NameKind.Point, point.Place)),
        ];
        foreach (var declaration in declarations)
            scope.Add(declaration);
        var undeclared = model.Lets.SelectMany(let => let.Value.Mentions()).Where(name => scope.Exact(name) is null);
        foreach (var name in undeclared)
            scope.Add(new Declaration(name, NameKind.Variable, default));
        foreach (var group in model.Cases)
            scope.Cases[group.Name] = group;
        return scope;
    }

    /// <summary>
    /// A parameter that is only used has no declared spelling, so it gets the plain one: Λ is Lambda.
    /// </summary>
    public Declaration AddUndeclared(Token name) =>
        Add(new Declaration(Names.Plain(name.Text), NameKind.Parameter, name.Place) { IsDeclared = false });

    public Declaration Add(Declaration declaration)
    {
        if (!bySpelling.TryAdd(declaration.Name, declaration))
            return bySpelling[declaration.Name];
        all.Add(declaration);
        if (
            declaration.Kind is NameKind.State or NameKind.Let
            && FamilyOf.TryGetValue(declaration.Name, out var family)
        )
            definedFamilies.Add(family);
        var key = Names.LooseKey(declaration.Name);
        if (!byLooseKey.TryAdd(key, [declaration]))
            byLooseKey[key].Add(declaration);
        return declaration;
    }

    /// <summary>
    /// Whether a family's members are states or lets, so that a member without a definition is a slip.
    /// </summary>
    public bool IsDefinedFamily(string family) => definedFamilies.Contains(family);

    public Declaration? Exact(string name) => bySpelling.GetValueOrDefault(name);

    /// <summary>The declaration of this spelling, or of another spelling of the same name.</summary>
    public Declaration? Find(Token name)
    {
        if (Exact(name.Text) is { } exact)
            return exact;
        var (key, plain) = (Names.Key(name.Text), Names.Plain(name.Text));
        var found = Similar(name.Text).FindAll(declaration => Names.Key(declaration.Name) == key);
        if (found.Count > 1 && name.Text.All(c => Characters.Subscript(c) is null))
            found = found.FindAll(declaration => Names.Plain(declaration.Name) == plain) is [var one] ? [one] : found;
        return found.Count <= 1
            ? found.FirstOrDefault()
            : throw log.Failure(
                name.Place,
                $"'{name.Text}' could be '{found[0].Name}' or '{found[1].Name}', which are both declared",
                "Spell it as it is declared."
            );
    }

    /// <summary>
    /// The names that differ from this one at most in their spelling and in the marks of their subscripts.
    /// </summary>
    public List<Declaration> Similar(string name) => byLooseKey.GetValueOrDefault(Names.LooseKey(name)) ?? [];

    /// <summary>Reads a name that must be of one kind, such as the state of a <c>new</c> line.</summary>
    public string Expect(Token name, NameKind kind, string? fix = null)
    {
        var found = Find(name) ?? (Similar(name.Text) is [var only] ? only : null);
        if (found?.Kind == kind)
            return found.Name;
        var wanted = new Declaration("", kind, default).Description;
        throw log.Failure(
            name.Place,
            found is null
                ? $"'{name.Text}' is not {wanted} of this model"
                : $"'{name.Text}' is {found.Description}, not {wanted}",
            (found is null ? Names.Suggestion(name.Text, NamesOf(kind)) : null) ?? fix ?? Listing(kind)
        );
    }

    public IEnumerable<string> NamesOf(NameKind kind) =>
        all.Where(known => known.Kind == kind).Select(known => known.Name);

    private string? Listing(NameKind kind) =>
        NamesOf(kind).Take(13).ToList() is { Count: > 0 and < 13 } names
            ? $"The model has {string.Join(", ", names)}."
            : null;
}

/// <summary>
/// How a file writes its formulas, which decides what a run of letters or a bracket after a name means.
/// </summary>
internal sealed record Notation
{
    public bool FileHasStars { get; init; } = true;
    public bool EquationsHaveStars { get; init; } = true;

    /// <summary>Mathematics as it is printed, where <c>e^x</c> is the exponential and <c>f(I)</c> a function.</summary>
    public bool IsTypeset { get; init; }

    /// <summary>The independent variable.</summary>
    public string Time { get; init; } = "t";

    /// <summary>Whether the file names its independent variable, as in <c>dS/dt</c> or <c>S(t)</c>.</summary>
    public bool NamesTime { get; init; }

    /// <summary>The time at which explicit time is frozen, if the user gave one.</summary>
    public Expr? FrozenTime { get; init; }
}
