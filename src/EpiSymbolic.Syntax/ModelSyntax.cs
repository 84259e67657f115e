using EpiSymbolic.Algebra;

namespace EpiSymbolic.Syntax;

/// <summary>An interval of the real line. A null end is infinite.</summary>
internal sealed record Bounds(Rational? Lower, bool IncludesLower, Rational? Upper, bool IncludesUpper)
{
    public static Bounds Positive { get; } = new(0, false, null, false);
    public static Bounds Nonnegative { get; } = new(0, true, null, false);
}

internal sealed record ParameterSyntax(string Name, Bounds Range, Place Place = default);

/// <summary>A state and the right-hand side of its equation. Flows have been added up.</summary>
internal sealed record StateSyntax(string Name, Bounds Range, Expr Rate, Place Place = default);

/// <summary>A flow between two states; a null end is outside the model.</summary>
internal sealed record FlowSyntax(string? From, string? To, Expr Rate, Place Place = default);

internal sealed record FunctionSyntax(string Name, ImmutableArray<string> Arguments, Place Place = default);

/// <summary>A named list of assignments: a <c>case</c>, or the coefficients of one Brownian motion.</summary>
internal sealed record AssignmentGroup(string Name, ImmutableArray<Assignment> Assignments, Place Place = default);

/// <summary>
/// A model file that has been read without error: every name is resolved and spelt one way, no <c>let</c> is
/// circular, and every parameter is listed whether or not it was declared.
/// </summary>
internal sealed record ModelSyntax(string Path, ImmutableArray<StateSyntax> States)
{
    public string? Title { get; init; }
    public string? Source { get; init; }
    public ImmutableArray<ParameterSyntax> Parameters { get; init; } = [];
    public ImmutableArray<FunctionSyntax> Functions { get; init; } = [];

    /// <summary>The flows, where the model was given as flows.</summary>
    public ImmutableArray<FlowSyntax> Flows { get; init; } = [];
    public ImmutableArray<Assignment> Lets { get; init; } = [];
    public ImmutableArray<Assignment> Points { get; init; } = [];
    public ImmutableArray<Relation> Assumptions { get; init; } = [];
    public ImmutableArray<Relation> Region { get; init; } = [];
    public ImmutableArray<string> Infected { get; init; } = [];
    public ImmutableArray<Assignment> NewInfections { get; init; } = [];
    public ImmutableArray<Assignment> DiseaseFree { get; init; } = [];
    public ImmutableArray<AssignmentGroup> Noises { get; init; } = [];
    public ImmutableArray<Assignment> Diffusion { get; init; } = [];
    public ImmutableArray<AssignmentGroup> Cases { get; init; } = [];
    public ImmutableArray<Assignment> Values { get; init; } = [];
    public ImmutableArray<Assignment> Initial { get; init; } = [];
    public ImmutableArray<ClaimSyntax> Claims { get; init; } = [];
}
