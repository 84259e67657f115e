using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>
/// Looks for a negative Lozinskii measure of the second compound, with reciprocals of states as weights. Where none
/// serves for all parameter values, several may share them out, as in Li, Smith and Wang (2001). Each candidate that
/// fails leaves a state at which it does, and those states screen the later ones.
/// </summary>
internal sealed class LozinskiiSearch
{
    private const int MostSystems = 4,
        MostProofs = 12,
        MostShears = 3,
        MostCases = 3,
        NoneTight = -1;
    private const double Rounding = 1e-12;
    private static readonly ImmutableArray<ImmutableArray<int>>[] Norms =
    [
        [
            [0],
            [1, 2],
        ],
        [
            [2],
            [0, 1],
        ],
        [
            [1],
            [0, 2],
        ],
        [
            [0],
            [1],
            [2],
        ],
        [
            [0, 1, 2],
        ],
    ];
    private readonly LimitSet set;
    private readonly Func<LozinskiiMeasure, int, Rule> rule;
    private readonly LozinskiiMeasure[] candidates;
    private readonly List<Screen> failures = [];
    private readonly Dictionary<(RationalFunction, RationalFunction, RationalFunction), RationalFunction> constants =
    [];

    private LozinskiiSearch(Orbits orbits, Subsystem system, Point anchor)
    {
        set = orbits.Limits;
        rule = (measure, tight) => new LiMuldowney(new(orbits.Theorem, set.Theorem), system, measure, tight, anchor);
        var compound = Model.Derivatives(system.Rates(set.Model, set.Enclosure), system.States).SecondCompound();
        var weights = Weights(system.States)
            .Select(p => (Entry: p, Growth: system.Rate(set.Model, set.Enclosure, p) / p))
            .ToArray();
        candidates =
        [
            .. from shear in Shears(compound).Index()
            let sizes = set.ProofState.Majorised(Conjugate(compound, shear.Item), set.Known)
            from norm in Norms
            from a in weights.Index()
            from b in weights.Index()
            from c in weights.Index()
            orderby Math.Min(shear.Index, 1), Math.Max(a.Index, Math.Max(b.Index, c.Index)) / 3
            select new LozinskiiMeasure(
                shear.Item,
                sizes,
                norm,
                [a.Item.Entry, b.Item.Entry, c.Item.Entry],
                [a.Item.Growth, b.Item.Growth, c.Item.Growth]
            ),
        ];
    }

    /// <summary>That three of the states have the anchor's values on each compact invariant set.</summary>
    public static Theorem? Of(Orbits orbits, Point anchor)
    {
        var set = orbits.Limits;
        return Subsystems
                .Autonomous(set)
                .Where(system => system.States.Length == 3 && system.Plane.IsInvariant(set.Model) == Formula.True)
                .Take(MostSystems)
                .FirstOf(system => new LozinskiiSearch(orbits, system, anchor).Cover(set.ProofState, MostCases))
            ?? set.ProofState.Stop<Theorem>(
                "Li and Muldowney's method: no three-dimensional subsystem had a negative Lozinskii measure."
            );
    }

    private static Matrix Conjugate(Matrix m, Matrix shear) => shear * m * shear.Inverse()!;

    /// <summary>
    /// The identity, then the additions of one coordinate to another that leave fewest entries off the diagonal.
    /// </summary>
    private static IEnumerable<Matrix> Shears(Matrix compound)
    {
        static int Links(Matrix m) => m.Entries.Where((entry, k) => k / 3 != k % 3 && !entry.IsZero).Count();
        return (
            from to in Enumerable.Range(0, 3)
            from other in Enumerable.Range(0, 3)
            from sign in (int[])[1, -1]
            where to != other
            let shear = new Matrix(
                3,
                3,
                (i, j) =>
                    i == j ? 1
                    : (i, j) == (to, other) ? sign
                    : 0
            )
            let links = Links(Conjugate(compound, shear))
            where links <= Links(compound)
            orderby links
            select shear
        )
            .Take(MostShears)
            .Prepend(Matrix.Identity(3));
    }

    private static RationalFunction[] Weights(ImmutableArray<Symbol> states) =>
        [
            .. states.Select(x => RationalFunction.One / x),
            1,
            .. states.SelectMany((x, i) => states.Skip(i + 1).Select(y => RationalFunction.One / x / y)),
        ];

    /// <summary>The cases are conditions on the parameters alone, so one of them holds on the whole set.</summary>
    private Theorem? Cover(ProofState proof, int cases)
    {
        if (Everywhere(proof) is { } always)
            return always;
        if (cases == 1 || Somewhere(proof) is not var (condition, first))
            return null;
        failures.RemoveAll(screen => screen.Meets(condition));
        return proof.InCases([(condition, _ => first), (!condition, here => Cover(here, cases - 1))]);
    }

    private Theorem? Everywhere(ProofState proof)
    {
        foreach (
            var measure in candidates
                .Where(measure => failures.TrueForAll(screen => screen.Passes(measure)))
                .Take(MostProofs)
        )
        {
            var count = failures.Count;
            if (Attempt(proof, measure) is { } theorem)
                return theorem;
            if (failures.Count == count)
                break;
        }
        return null;
    }

    /// <summary>A measure that is negative wherever the constant terms of its bounds are not positive.</summary>
    private (Formula Condition, Theorem Theorem)? Somewhere(ProofState proof)
    {
        var promising = candidates.Where(measure =>
            failures.TrueForAll(screen => screen.Passes(measure) || screen.IsExempt(measure))
            && failures.Exists(screen => screen.Passes(measure))
        );
        foreach (var measure in promising.Take(MostProofs))
        {
            var terms = measure.Bounds(Constant, RationalFunction.Sum).Select(bound => bound.Whole);
            RationalFunction[] open = [.. terms.Where(term => !proof.Shows(Formula.Nonpositive(term), set.Known))];
            foreach (var side in open.Length == 0 ? [] : (Signs[])[Signs.Nonpositive, Signs.Negative])
            {
                var condition = Formula.All(open.Select(term => Formula.Sign(term, side)));
                if (condition == Formula.False || set.Model.HasStates(condition))
                    continue;
                if (Attempt(proof.With(condition), measure) is { } theorem)
                    return (condition, theorem);
            }
        }
        return null;
    }

    private Theorem? Attempt(ProofState proof, LozinskiiMeasure measure)
    {
        Theorem? With(int tight) =>
            proof.Shows(measure.IsNegative(tight), set.Known) ? proof.By(rule(measure, tight)) : null;
        bool Fails(Formula where)
        {
            if (proof.Example(set.Known & where) is not { } failure)
                return false;
            failures.Add(new(this, failure));
            return true;
        }
        if (With(NoneTight) is { } strict)
            return strict;
        if (Fails(Formula.Any(measure.Bounds().Select(bound => Formula.Positive(bound.Whole)))))
            return null;
        var weak = Enumerable.Range(0, measure.Norm.Length).FirstOf(With);
        if (weak is null)
            Fails(!measure.IsNegative(NoneTight));
        return weak;
    }

    private RationalFunction Constant(RationalFunction size, RationalFunction above, RationalFunction below) =>
        constants.TryGetValue((size, above, below), out var known)
            ? known
            : constants[(size, above, below)] = Expansion.Of(set.Model, size * above / below)[Profile.One];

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
