using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Stability.Global;

/// <summary>
/// Looks for a negative Lozinskii measure of the second compound, with reciprocals of states as weights. Where none
/// serves for all parameter values, several may share them out, as in Li, Smith and Wang (2001). Each candidate that
/// fails leaves a state at which it does, and those states screen the later ones.
/// </summary>
internal sealed class LozinskiiSearch
{
    private const int MostProofs = 12,
        MostShears = 3,
        MostCases = 3;
    private const double Rounding = 1e-12;

    private static readonly int[][][] Norms =
    [
        [[0], [1, 2]],
        [[2], [0, 1]],
        [[1], [0, 2]],
        [[0], [1], [2]],
        [[0, 1, 2]],
    ];

    private readonly Model model;
    private readonly LozinskiiMeasure[] candidates;
    private readonly List<Screen> failures = [];
    private readonly Dictionary<(RationalFunction, RationalFunction, RationalFunction), RationalFunction> constants =
    [];

    private LozinskiiSearch(Enclosure set, Subsystem system, Frame plain)
    {
        model = set.Model;
        var weights = Weights(system);
        candidates =
        [
            .. from frame in Frames(plain).Index()
            let sizes = frame.Item.Sizes(set)
            from norm in Norms
            from a in weights.Index()
            from b in weights.Index()
            from c in weights.Index()
            orderby Math.Min(frame.Index, 1), Math.Max(a.Index, Math.Max(b.Index, c.Index)) / 3
            select new LozinskiiMeasure(frame.Item, sizes, norm, [a.Item, b.Item, c.Item]),
        ];
    }

    public static ProofStep[]? Of(Enclosure set, Subsystem system)
    {
        var compound = Model.Derivatives(system.Rates, system.States).SecondCompound();
        return new LozinskiiSearch(set, system, new(null, compound)).Cover(set, MostCases) is { } steps
            ? [new($"The second compound of the Jacobian in {system.States} is {compound:display}"), .. steps]
            : null;
    }

    /// <summary>The compound's own coordinates, then the shears that leave fewest entries off the diagonal.</summary>
    private static IEnumerable<Frame> Frames(Frame plain) =>
        (
            from to in Enumerable.Range(0, 3)
            from other in Enumerable.Range(0, 3)
            from sign in (int[])[1, -1]
            where to != other
            let frame = plain.Sheared(to, other, sign)
            where frame.Links <= plain.Links
            orderby frame.Links
            select frame
        )
            .Take(MostShears)
            .Prepend(plain);

    private static (RationalFunction Entry, RationalFunction Growth)[] Weights(Subsystem system)
    {
        RationalFunction[] states = [.. system.States.Select(x => (RationalFunction)x)];
        RationalFunction[] entries =
        [
            .. states.Select(x => 1 / x),
            1,
            .. states.SelectMany((x, i) => states.Skip(i + 1).Select(y => 1 / (x * y))),
        ];
        RationalFunction Rate(RationalFunction p) =>
            RationalFunction.Sum(system.States.Zip(system.Rates, (x, rate) => p.Derivative(x) * rate));
        return [.. entries.Select(p => (p, Rate(p) / p))];
    }

    /// <summary>The cases are conditions on the parameters alone, so one of them holds on the whole set.</summary>
    private ProofStep[]? Cover(Enclosure set, int cases)
    {
        if (Everywhere(set) is { } steps)
            return steps;
        if (cases == 1 || Somewhere(set) is not var (condition, first))
            return null;
        failures.RemoveAll(screen => screen.Meets(condition));
        return Cover(set.With(!condition), cases - 1) is { } rest
            ? [new($"Suppose that {condition}."), .. first, new($"Now suppose instead that {!condition}."), .. rest]
            : null;
    }

    private ProofStep[]? Everywhere(Enclosure set)
    {
        var promising = candidates.Where(measure => failures.TrueForAll(screen => screen.Passes(measure)));
        foreach (var measure in promising.Take(MostProofs))
        {
            var count = failures.Count;
            if (Attempt(set, measure) is { } steps)
                return steps;
            if (failures.Count == count)
                break;
        }
        return null;
    }

    /// <summary>A measure that is negative wherever the constant terms of its bounds are not positive.</summary>
    private (Formula Condition, ProofStep[] Steps)? Somewhere(Enclosure set)
    {
        var promising = candidates.Where(measure =>
            failures.TrueForAll(screen => screen.Passes(measure) || screen.IsExempt(measure))
            && failures.Exists(screen => screen.Passes(measure))
        );
        foreach (var measure in promising.Take(MostProofs))
        {
            var terms = measure.Bounds(Constant, RationalFunction.Sum).Select(bound => bound.Whole);
            RationalFunction[] open = [.. terms.Where(term => !set.Shows(Formula.Nonpositive(term)))];
            foreach (var side in open.Length == 0 ? [] : (Signs[])[Signs.Nonpositive, Signs.Negative])
            {
                var condition = Formula.All(open.Select(term => Formula.Sign(term, side)));
                if (!model.HasStates(condition) && Attempt(set.With(condition), measure) is { } steps)
                    return (condition, steps);
            }
        }
        return null;
    }

    private ProofStep[]? Attempt(Enclosure set, LozinskiiMeasure measure)
    {
        if (set.Probe(measure.Negative(null)) is { } strict)
            return [.. measure.Steps(null, strict)];
        var positive = Formula.Any(measure.Bounds().Select(bound => Formula.Positive(bound.Whole)));
        if (set.Setting.Example(set.Known & positive) is { } failure)
        {
            failures.Add(new(this, failure));
            return null;
        }
        foreach (var tight in Enumerable.Range(0, measure.Norm.Length))
        {
            if (set.Probe(measure.Negative(tight)) is { } grounds)
                return [.. measure.Steps(tight, grounds)];
        }
        if (set.Setting.Example(set.Known & !measure.Negative(null)) is { } zero)
            failures.Add(new(this, zero));
        return null;
    }

    private RationalFunction Constant(RationalFunction size, RationalFunction above, RationalFunction below) =>
        constants.TryGetValue((size, above, below), out var known)
            ? known
            : constants[(size, above, below)] = Expansion.Of(model, size * above / below)[Profile.One];

    /// <summary>The bounds in floating point at one state, to rule out candidates cheaply.</summary>
    private sealed class Screen(LozinskiiSearch search, Witness at)
    {
        private readonly Dictionary<RationalFunction, double> values = [];

        public bool Meets(Formula condition) => condition.Conditions.All(part => Value(part.Value) <= 0);

        /// <summary>Whether the bounds are negative here, but for those of one group that may be 0.</summary>
        public bool Passes(LozinskiiMeasure measure)
        {
            Budget.Spend(1000);
            int? tight = null;
            foreach (var (group, own, whole) in measure.Bounds(Term, Enumerable.Sum))
            {
                var noise = -Rounding * own;
                if (!(own < 0 && whole <= noise) || (whole >= -noise && (tight ??= group) != group))
                    return false;
            }
            return true;
        }

        /// <summary>Whether these values lie outside the case that the measure's constant terms would give.</summary>
        public bool IsExempt(LozinskiiMeasure measure) =>
            measure
                .Bounds((size, above, below) => Value(search.Constant(size, above, below)), Enumerable.Sum)
                .Any(bound => bound.Whole > 0);

        private double Term(RationalFunction size, RationalFunction above, RationalFunction below) =>
            Value(size) * Value(above) / Value(below);

        private double Value(RationalFunction value) =>
            values.TryGetValue(value, out var known) ? known : values[value] = at.At(value).Evaluate(_ => 1);
    }
}
