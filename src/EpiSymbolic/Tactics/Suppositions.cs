using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Tactics;

/// <summary>A conjunction, indexed so that a goal is proved from those of its parts that can bear on it.</summary>
internal sealed class Suppositions
{
    private const int MostTermsOfALightPart = 16;
    private readonly ImmutableArray<Part> parts;

    private Suppositions(ImmutableArray<Part> parts) => this.parts = parts;

    public static Suppositions None { get; } = new([]);

    public int Count => parts.Length;

    /// <summary>Without the inequalities that are long, or hold a root or a maximum of sums.</summary>
    public Suppositions Light => parts.Any(part => part.IsHeavy) ? new([.. parts.Where(part => !part.IsHeavy)]) : this;

    public Formula Formula => field ??= Formula.All(parts.Select(part => part.Formula));

    public Suppositions With(Formula? more) =>
        more is null || more == Formula.True
            ? this
            : new([.. parts, .. more.Conjuncts.Select(part => new Part(part, Links(part)))]);

    public Suppositions Where(Func<Formula, bool> keep) => new([.. parts.Where(part => keep(part.Formula))]);

    /// <summary>The bounds on single symbols of the goal.</summary>
    public Formula Ranges(Formula goal)
    {
        var names = Links(goal).ToHashSet();
        return Formula.All(
            parts.Where(part => part.IsRange && names.Contains(part.Links[0])).Select(part => part.Formula)
        );
    }

    /// <summary>The parts that a chain of shared symbols or functions joins to the goal.</summary>
    public Formula Linked(Formula goal)
    {
        var names = Links(goal).ToHashSet();
        if (names.Count == 0)
            return Formula;
        for (var count = 0; count < names.Count;)
        {
            count = names.Count;
            foreach (var part in parts.Where(part => part.Links.Length > 1 && part.Links.Any(names.Contains)))
                names.UnionWith(part.Links);
        }
        return Formula.All(
            parts.Where(part => part.Links.IsEmpty || names.Contains(part.Links[0])).Select(part => part.Formula)
        );
    }

    public static bool IsARange(Formula formula) =>
        formula is SignCondition { Value: { Symbols.Length: 1, Atoms.IsEmpty: true } };

    private static ImmutableArray<string> Links(Formula formula)
    {
        if (formula is SignCondition { Value: { Atoms.IsEmpty: true } value })
            return ImmutableArray.CreateRange(value.Symbols, symbol => symbol.Name);
        IEnumerable<Symbol> symbols = formula is Universal law ? formula.Symbols.Concat(law.Bound) : formula.Symbols;
        return
        [
            .. symbols.Select(symbol => symbol.Name),
            .. Witness.FunctionsOf(formula).Select(function => function.Name + "()"),
        ];
    }

    private sealed record Part(Formula Formula, ImmutableArray<string> Links)
    {
        public bool IsHeavy { get; } =
            Links.Length > 3
            && Formula.Conditions.Any(c =>
                c.Value.Atoms.Any(atom => atom is RootAtom or DominantRootAtom or MaxAtom)
                || (c.Signs != Signs.Zero && c.Value.Numerator.TermCount > MostTermsOfALightPart)
            );

        public bool IsRange { get; } = IsARange(Formula);
    }
}
