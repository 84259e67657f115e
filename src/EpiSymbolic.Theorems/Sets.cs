namespace EpiSymbolic.Theorems;

/// <summary>Sets of states that are given by a conjunction of sign conditions.</summary>
internal static class Sets
{
    /// <summary>The value of a condition, turned so that it is nonnegative where the condition holds.</summary>
    public static RationalFunction Inward(SignCondition condition) =>
        condition.Signs is Signs.Negative or Signs.Nonpositive ? -condition.Value : condition.Value;

    /// <summary>
    /// A closed set that holds this one. A condition with a pole, or a domain of its own, gives none.
    /// </summary>
    public static Formula Closure(Model model, Formula set) =>
        All(
            set.Conjuncts.OfType<SignCondition>()
                .Where(c => c.Signs != Signs.Nonzero && !model.HasStates(Domain.Of(c.Value)))
                .Select(c => c with { Signs = c.Signs | Signs.Zero })
        );

    /// <summary>The set with each inequality made strict. Its equalities stay.</summary>
    public static Formula Interior(Formula set) =>
        All(
            set.Conjuncts.Select(part =>
                part is SignCondition { Signs: not Signs.Zero } c ? c with { Signs = c.Signs & Signs.Nonzero } : part
            )
        );

    /// <summary>Where the set holds a whole neighbourhood, which an equality of the states rules out.</summary>
    public static Formula Inside(Model model, Formula set) =>
        All(
            set.Conjuncts.Select(part =>
                !model.HasStates(part) ? part
                : part is SignCondition { Signs: not Signs.Zero } side
                    ? Interior(side) & Regularity.Of(model, [side.Value], 0)
                : False
            )
        );

    /// <summary>A convex set that holds this one.</summary>
    public static Formula Polyhedron(Model model, Formula set) =>
        All(set.Conjuncts.OfType<SignCondition>().Where(c => IsAFace(c) && model.IsAffine(c.Value)));

    public static bool IsPolyhedron(Model model, Formula set) =>
        set.Conjuncts.Where(model.HasStates).All(Polyhedron(model, set).Conjuncts.Contains);

    /// <summary>That the point lies in the set.</summary>
    public static Formula Contains(this Formula set, Point point) => point.At(set);

    /// <summary>Whether the formula is one equation or one inequality.</summary>
    public static bool IsAFace(Formula part) =>
        part is SignCondition { Signs: not (Signs.None or Signs.Nonzero or Signs.Any) };

    public static Point Origin(Model model) => model.PointAt("", model.States.Select(_ => RationalFunction.Zero));

    public static Formula AllPositive(Model model) => AllPositive(model.States);

    public static Formula AllPositive(IEnumerable<Symbol> states) => All(states.Select(x => Positive(x)));

    public static Formula AllNonnegative(IEnumerable<Symbol> states) => All(states.Select(x => Nonnegative(x)));

    public static Formula AllZero(IEnumerable<Symbol> states) => All(states.Select(x => Zero(x)));

    public static RationalFunction Total(IEnumerable<Symbol> states) =>
        RationalFunction.Sum(states.Select(x => (RationalFunction)x));

    public static RationalFunction InfectedTotal(Model model) => Total(model.Infected.Select(i => model.States[i]));

    public static Formula Coincide(IEnumerable<RationalFunction> a, IEnumerable<RationalFunction> b) =>
        All(a.Zip(b, (x, y) => Zero(x - y)));

    /// <summary>That these states have their values at the point.</summary>
    public static Formula At(Point point, IEnumerable<Symbol> states) => All(states.Select(x => Zero(x - point.At(x))));

    /// <summary>The region's equalities.</summary>
    public static Formula Equalities(Model model) =>
        All(model.Region.Conjuncts.Where(part => part is SignCondition { Signs: Signs.Zero } && model.HasStates(part)));

    /// <summary>
    /// The states' ranges and the region's equalities: where the solutions start that count for stability.
    /// </summary>
    public static Formula Counted(Model model) => model.StateRanges & Equalities(model);

    /// <summary>The conditions of the states' ranges that are about one state.</summary>
    public static Formula RangeOf(Model model, Symbol state) =>
        All(model.StateRanges.Conjuncts.Where(part => part.Symbols.Contains(state)));
}
