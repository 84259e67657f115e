using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Stability;

/// <summary>Sets of states that are given by a conjunction of sign conditions.</summary>
internal static class Sets
{
    /// <summary>A closed set that holds this one.</summary>
    public static Formula Closure(Formula set) =>
        Formula.All(
            set.Conjuncts.OfType<SignCondition>()
                .Where(c => c.Signs != Signs.Nonzero)
                .Select(c => c with { Signs = c.Signs | Signs.Zero })
        );

    /// <summary>The set with each inequality made strict. Its equalities stay.</summary>
    public static Formula Interior(Formula set) =>
        Formula.All(
            set.Conjuncts.Select(part =>
                part is SignCondition { Signs: not Signs.Zero } c ? c with { Signs = c.Signs & Signs.Nonzero } : part
            )
        );

    /// <summary>Where the set holds a whole neighbourhood, which an equality of the states rules out.</summary>
    public static Formula Inside(Model model, Formula set) =>
        Formula.All(
            set.Conjuncts.Select(part =>
                !model.HasStates(part) ? part
                : part is SignCondition { Signs: not Signs.Zero } side
                    ? Interior(side) & Regularity.Of(model, [side.Value], 0)
                : Formula.False
            )
        );

    /// <summary>A convex set that holds this one.</summary>
    public static Formula Polyhedron(Model model, Formula set) =>
        Formula.All(
            set.Conjuncts.OfType<SignCondition>()
                .Where(c => c.Signs is not (Signs.Nonzero or Signs.Any) && model.IsAffine(c.Value))
        );

    public static bool IsPolyhedron(Model model, Formula set) => Polyhedron(model, set) == set;

    public static Point Origin(Model model) => model.PointAt("", model.States.Select(_ => RationalFunction.Zero));

    public static Formula AllPositive(Model model) =>
        Formula.All(model.States.Select(state => Formula.Positive(state)));

    /// <summary>
    /// The states' ranges and the region's equalities: where the solutions start that count for stability.
    /// </summary>
    public static Formula Counted(Model model) =>
        model.StateRanges
        & Formula.All(
            model.Region.Conjuncts.Where(part => part is SignCondition { Signs: Signs.Zero } && model.HasStates(part))
        );

    /// <summary>The states' ranges, with those conditions of the region that are equalities or strict.</summary>
    public static Formula Wide(Model model) =>
        model.StateRanges
        & Formula.All(
            model.Region.Conjuncts.Where(part =>
                part is SignCondition { Signs: Signs.Zero or Signs.Positive or Signs.Negative }
            )
        );

    /// <summary>
    /// Whether the set holds a state with every coordinate positive, tried where each bound is shared out evenly.
    /// </summary>
    public static bool HasPositivePoint(Setting setting, Formula set)
    {
        var model = setting.Model;
        var values = new Dictionary<Symbol, RationalFunction>();
        var faces = Polyhedron(model, set)
            .Conditions.Select(face =>
                (face.Value, face.Signs, States: model.States.Where(face.Value.DependsOn).ToArray())
            );
        var equalitiesFirst = faces
            .OrderBy(face => face.Signs != Signs.Zero)
            .ThenByDescending(face => face.States.Length);
        foreach (var (value, signs, states) in equalitiesFirst)
        {
            var constant = Origin(model).At(value);
            foreach (var x in states.Where(x => !constant.IsZero && !values.ContainsKey(x)))
                values[x] = -constant / value.Derivative(x) / (states.Length + (signs == Signs.Zero ? 0 : 1));
        }
        var point = model.PointAt("", model.States.Select(x => values.GetValueOrDefault(x, RationalFunction.One)));
        var wanted = set & AllPositive(model) & model.RatesDefined;
        return setting.Shows(point.At(wanted))
            || (
                wanted.Symbols.All(model.IsState)
                && Witness.FunctionsOf(wanted).IsEmpty
                && model.Prover.Find(wanted, simplest: false) is not null
            );
    }
}
