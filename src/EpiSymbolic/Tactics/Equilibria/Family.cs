using EpiSymbolic.Algebra;
using EpiSymbolic.Derivation;
using EpiSymbolic.Facts;
using EpiSymbolic.Search;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>The equilibria of one kind, with guesses at what they are.</summary>
internal sealed class Family
{
    private readonly Lazy<EndemicEquilibria?> solved;

    public Family(Model model, Formula set)
    {
        (Model, Set) = (model, set);
        IsEndemic = set == EquilibriumSets.Endemic(model);
        solved = new(
            () => IsEndemic ? Attempts.Derived(() => EndemicEquilibria.Of(model)) : null,
            LazyThreadSafetyMode.PublicationOnly
        );
    }

    public Model Model { get; }

    /// <summary>The states that are such equilibria.</summary>
    public Formula Set { get; }

    public bool IsEndemic { get; }

    /// <summary>A member whose coordinates are symbols, and whose guards say that it is one.</summary>
    public Point Member => IsEndemic ? Model.Endemic : Named("one");

    /// <summary>The endemic equations reduced to one in one unknown, if that was possible.</summary>
    public ScalarEquation? Reduction =>
        solved.Value is { Kind: EndemicKind.Reduced, Equation: { } g, Unknown: { } x, Meaning: { } meaning } reduced
        && Symbol.Letter("s") is var s
            ? new(
                Set,
                s,
                ((RationalFunction)g).Substitute(x, s),
                [.. reduced.Coordinates.Select(c => c.Substitute(x, s))],
                meaning
            )
            : null;

    public static Family Endemic(Model model) => new(model, EquilibriumSets.Endemic(model));

    /// <summary>Every equilibrium in the region.</summary>
    public static Family All(Model model) => new(model, EquilibriumSets.AtRest(model) & model.Region);

    /// <summary>A state whose coordinates are symbols such as <c>other.S</c>.</summary>
    public static Point Symbolic(Model model, string prefix) =>
        model.PointAt("", model.States.Select(x => (RationalFunction)new Symbol($"{prefix}.{x.Name}")));

    /// <summary>Formulas for members. They are guesses, to be checked against the set.</summary>
    public IEnumerable<Point> Candidates()
    {
        if (IsEndemic)
            return solved.Value is { Kind: EndemicKind.ClosedForm } form ? [Model.PointAt("", form.Coordinates)] : [];
        var free = Symbolic(Model, Point.DiseaseFreeName)
            .Coordinates.ToDictionary(x => x.Symbols[0], _ => RationalFunction.Zero);
        return Model.DiseaseFree.Candidates.Select(point =>
            Model.PointAt("", point.Coordinates.Select(c => c.Substitute(free)))
        );
    }

    public Point Named(string prefix) =>
        Symbolic(Model, prefix) is var point ? point with { Guards = point.At(Set) } : point;

    /// <summary>In an example, an exact member that meets a further condition on the states.</summary>
    public Point? Find(ProofState proof, Formula further) =>
        Named("one") is var member
        && member.At(Set & further) is var formula
        && formula.Symbols.All(x => member.Coordinates.Contains(x))
        && proof.Prover.Sample(formula, simplest: false) is { } found
            ? Model.PointAt(
                "",
                member.Coordinates.Select(x => found.Values.GetValueOrDefault(x.Symbols[0], RationalFunction.One))
            )
            : null;

    /// <summary>Goes on with a member: the one that the claim is about, or else an arbitrary one.</summary>
    public Theorem? WithMember(ProofState proof, Point member, Theorem? existence, Tactic rest) =>
        member.Guards.Conjuncts.All(proof.Context.Gives) ? rest(proof)
        : rest(proof.With(member.Guards)) is { } argument
            ? proof.By(new SomeState(Set, [.. member.Coordinates.Select(x => x.Symbols[0])], existence, argument))
        : null;
}
