namespace EpiSymbolic.Syntax;

internal enum Comparison
{
    Less,
    LessOrEqual,
    Equal,
    NotEqual,
    GreaterOrEqual,
    Greater,
    Approximately,
}

/// <summary>The verdict that a claim's <c>expect</c> names.</summary>
internal enum Expectation
{
    Proved,
    Refuted,
    Undecided,
}

/// <summary>What a claim states or supposes.</summary>
internal abstract record Statement(Place Place);

/// <summary>A chain such as <c>0 &lt;= p &lt; 1</c>, with one comparison fewer than it has operands.</summary>
internal sealed record Relation(
    ImmutableArray<Expr> Operands,
    ImmutableArray<Comparison> Comparisons,
    Place Place = default
) : Statement(Place);

/// <summary>A predicate such as <c>not stable(P)</c>. Only <c>invariant</c> has <paramref name="Set"/>.</summary>
internal sealed record PredicateCall(
    string Name,
    ImmutableArray<Expr> Arguments,
    ImmutableArray<Relation> Set,
    bool Negated,
    Place Place = default
) : Statement(Place);

/// <summary>
/// <c>a = 0.3</c>, or with <paramref name="Arguments"/> a concrete function, <c>H(I, S) = beta*S</c>.
/// </summary>
internal sealed record Assignment(string Name, ImmutableArray<string> Arguments, Expr Value, Place Place = default);

/// <summary>A <c>with</c> clause: its text, and its assignments in order with the named cases written out.</summary>
internal sealed record WithClause(string Text, ImmutableArray<Assignment> Assignments)
{
    public static WithClause None { get; } = new("", []);
}

/// <summary>What <c>eval</c> is asked for: <c>QUANTITY [at P] [with ...]</c>.</summary>
internal sealed record Query(Expr Quantity, Expr? At, WithClause With);

internal sealed record ClaimSyntax(string Label, Statement Statement)
{
    /// <summary>The claim as it was written, from after the colon up to any <c>expect</c>.</summary>
    public string Text { get; init; } = "";
    public bool Possibly { get; init; }
    public Expr? At { get; init; }
    public ImmutableArray<Statement> Conditions { get; init; } = [];
    public bool Iff { get; init; }

    /// <summary>The conditions of an <c>in</c> clause, which narrow the region for this claim alone.</summary>
    public ImmutableArray<Relation> Region { get; init; } = [];
    public WithClause With { get; init; } = WithClause.None;
    public Expectation Expectation { get; init; } = Expectation.Proved;
    public Place Place { get; init; }
}
