using EpiSymbolic.Algebra;
using EpiSymbolic.Derivation;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Stability.Equilibria;

/// <summary>The equilibria of one kind: the solutions of a formula in symbols for their coordinates.</summary>
/// <param name="Kind">How a sentence names one of them.</param>
/// <param name="Member">A point whose coordinates are the symbols, and whose guards are the formula.</param>
/// <param name="Candidates">Formulas for members. They are guesses, to be checked against the formula.</param>
internal sealed record Family(string Kind, Point Member, Func<IEnumerable<ImmutableArray<RationalFunction>>> Candidates)
{
    public Formula Formula => Member.Guards;
    public ImmutableArray<Symbol> Unknowns => [.. Member.Coordinates.Select(coordinate => coordinate.Symbols[0])];

    /// <summary>The endemic equations reduced to one polynomial in one unknown, if that was possible.</summary>
    public Func<EndemicEquilibria?> Reduction { get; private init; } = () => null;

    /// <summary>A second member, with symbols of its own.</summary>
    public Point Other => Copy(Member.IsEndemic ? "other" : "another");

    /// <summary>That there is a member, in symbols that no proof ranges over and no other family has.</summary>
    public Formula Inhabited => Copy(Member.IsEndemic ? "some" : "one").Guards;

    /// <summary>That no state is a member. A proof can use it of the states that it ranges over.</summary>
    public Formula Uninhabited =>
        Formula.ForAll(
            Member.Model.States,
            Formula.True,
            !At([.. Member.Model.States.Select(x => (RationalFunction)x)])
        );

    public static Family Endemic(Model model)
    {
        var solved = new Lazy<EndemicEquilibria?>(
            () => Thresholds.Derived(() => EndemicEquilibria.Of(model)),
            LazyThreadSafetyMode.PublicationOnly
        );
        return new("endemic equilibrium", model.Endemic, () =>
            solved.Value is { Kind: EndemicKind.ClosedForm } form ? [form.Coordinates] : []
        )
        {
            Reduction = () => solved.Value is { Kind: EndemicKind.Reduced } reduced ? reduced : null,
        };
    }

    public static Family DiseaseFree(Model model)
    {
        if (model.DiseaseFree.IsInDoubt)
            throw model.DiseaseFree.Missing;
        var member = Symbolic(model, Point.DiseaseFreeName);
        var free = member.Coordinates.ToDictionary(coordinate => coordinate.Symbols[0], _ => RationalFunction.Zero);
        // The search has to leave out those conditions of the region that speak of its result.
        var region = model.DiseaseFree.Point is null ? Formula.True : model.RegionApartFrom(Point.EndemicName);
        return new(
            "disease-free equilibrium",
            member with
            {
                Guards = member.At(model.DiseaseFree.Equations & region),
            },
            () =>
                model.DiseaseFree.Candidates.Select(point =>
                    point.Coordinates.Select(c => c.Substitute(free)).ToImmutableArray()
                )
        );
    }

    /// <summary>Every equilibrium in the region.</summary>
    public static Family All(Model model)
    {
        var member = Symbolic(model, "other");
        return new("equilibrium", member with { Guards = model.AtRest(member) & member.At(model.Region) }, () => []);
    }

    public static Formula Coincide(IEnumerable<RationalFunction> a, IEnumerable<RationalFunction> b) =>
        Formula.All(a.Zip(b, (x, y) => Formula.Zero(x - y)));

    public Formula At(ImmutableArray<RationalFunction> coordinates) =>
        Formula.Substitute(Unknowns.Zip(coordinates).ToDictionary());

    private Point Copy(string prefix)
    {
        ImmutableArray<RationalFunction> coordinates =
        [
            .. Unknowns.Select(x => (RationalFunction)new Symbol(prefix + x.Name[x.Name.IndexOf('.')..])),
        ];
        return Member with { Name = "", Coordinates = coordinates, Guards = At(coordinates) };
    }

    private static Point Symbolic(Model model, string prefix) =>
        model.PointAt("", model.States.Select(x => (RationalFunction)new Symbol($"{prefix}.{x.Name}")));
}
