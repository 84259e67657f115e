using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>
/// A profile that has its value at the equilibrium wherever one state has, and only rises or only falls with that
/// state.
/// </summary>
/// <param name="Numerator">The profile.</param>
/// <param name="Direction">1 if it rises, -1 if it falls.</param>
/// <param name="Theorem">
/// That its ratio to that value, less 1, times the direction, changes sign with the state.
/// </param>
internal sealed record Monotone(Profile Numerator, int Direction, Theorem Theorem);

/// <summary>
/// The flows of a system on a set, seen from an equilibrium: which of their factors are positive, and which monotone.
/// </summary>
internal sealed class NormalisedFlows
{
    private readonly Dictionary<Polynomial, (bool IsPositive, bool IsNonnegative)> signs = [];
    private readonly Dictionary<Symbol, Monotone[]> monotones = [];

    public NormalisedFlows(LimitSet set, Point anchor)
    {
        (Set, Anchor) = (set, anchor);
        var raw = VerticalTransmission.Gathered(
            set.ProofState,
            set.Free.ToDictionary(x => x, x => FlowBalance.FlowsOf(Model, Model.IndexOf(x.Name), set.On))
        );
        var constant = raw
            .Values.SelectMany(Generators)
            .Distinct()
            .Where(g => g.TermCount > 1 && set.Shows(Formula.Zero(g - anchor.At(g))))
            .ToArray();
        Flows = raw.ToDictionary(
            flow => flow.Key,
            flow => Expansion.Sum(flow.Value.Terms.Select(term => Frozen(term, constant)))
        );
        Sums =
        [
            .. Flows
                .Values.SelectMany(Generators)
                .Distinct()
                .Where(g => g is not { TermCount: 1, Variables: [Symbol] }),
        ];
    }

    public LimitSet Set { get; }
    public Point Anchor { get; }
    public Model Model => Set.Model;
    public IReadOnlyDictionary<Symbol, Expansion> Flows { get; }

    /// <summary>The generators of the flows that are not states, such as 1 + a I and H(I, S).</summary>
    public ImmutableArray<Polynomial> Sums { get; }

    /// <summary>
    /// Whether the profile is positive on the set and at the equilibrium, so that it can be measured against its value
    /// there.
    /// </summary>
    public bool IsRatio(Profile profile) => profile.Powers.All(p => SignOf(p.Generator).IsPositive);

    public bool IsNonnegative(Profile profile) =>
        profile.Powers.All(p =>
            SignOf(p.Generator) is var sign && (sign.IsPositive || (sign.IsNonnegative && p.Power > 0))
        );

    public RationalFunction AtAnchor(Profile profile) =>
        RationalFunction.Product(profile.Powers.Select(p => Anchor.At(p.Generator).Pow(p.Power)));

    /// <summary>The profile over its value at the equilibrium.</summary>
    public Expansion Ratio(Profile profile) => Expansion.Of(profile, 1 / AtAnchor(profile));

    public Expansion Displacement(RationalFunction affine) => Expansion.Of(Model, affine - Anchor.At(affine));

    public Expansion RateOf(RationalFunction affine) =>
        Expansion.Sum(Set.Free.Where(affine.DependsOn).Select(x => affine.Derivative(x) * Flows[x]));

    /// <summary>The nonlinear flows as functions of one state, the others being at the equilibrium.</summary>
    public IEnumerable<Profile> Sections(Symbol state) =>
        Incidences
            .Select(profile => Section(profile, state))
            .OfType<Profile>()
            .Where(profile => !profile.IsOne && !profile.Equals(Profile.Of(state)) && IsRatio(profile))
            .Distinct();

    /// <summary>
    /// The ratios that are 1 wherever this state has its value at the equilibrium, and are monotone in it.
    /// </summary>
    public Monotone[] MonotoneIn(Symbol state)
    {
        if (monotones.TryGetValue(state, out var known))
            return known;
        var x = Profile.Of(state);
        var alone = Sections(state)
            .Concat(Sums.Where(g => StatesOf(g) is [var only] && only == state).Select(g => Profile.Of(g)));
        var relative =
            from profile in Incidences
            where StatesOf(profile.Value) is { Length: 2 } both && both.Contains(state)
            let section = Section(profile, StatesOf(profile.Value).First(other => other != state))
            where section is not null
            select profile / section;
        Profile[] candidates =
        [
            x,
            .. alone
                .Concat(relative)
                .SelectMany(profile => new[] { profile, profile / x })
                .Where(profile => !profile.IsOne),
        ];
        return monotones[state] = [
            .. candidates.Distinct().Where(IsRatio).Select(profile => Slope(profile, state)).OfType<Monotone>(),
        ];
    }

    private IEnumerable<Profile> Incidences =>
        Flows
            .Values.SelectMany(flow => flow.Profiles)
            .Distinct()
            .Where(profile => profile.Powers.Any(p => p.Power != 1 || Sums.Contains(p.Generator)));

    private static IEnumerable<Polynomial> Generators(Expansion flow) =>
        flow.Profiles.SelectMany(profile => profile.Powers.Select(p => p.Generator));

    private Symbol[] StatesOf(RationalFunction value) => [.. value.Symbols.Where(Model.IsState)];

    private Expansion Frozen((Profile Profile, RationalFunction Coefficient) term, Polynomial[] constant)
    {
        var frozen = term
            .Profile.Powers.Where(p => constant.Contains(p.Generator))
            .Aggregate(Profile.One, (s, p) => s * Profile.Of(p.Generator, p.Power));
        return Expansion.Of(term.Profile / frozen, term.Coefficient * AtAnchor(frozen));
    }

    private (bool IsPositive, bool IsNonnegative) SignOf(Polynomial generator)
    {
        if (signs.TryGetValue(generator, out var known))
            return known;
        var isPositive =
            Set.ProofState.Shows(Anchor.At(Formula.Positive(generator))) && Set.Shows(Formula.Positive(generator));
        return signs[generator] = (isPositive, isPositive || Set.Shows(Formula.Nonnegative(generator)));
    }

    private Profile? Section(Profile profile, Symbol state)
    {
        var others = Set.Free.Where(x => x != state).ToDictionary(x => x, x => Anchor.At(x));
        var section = Profile.One;
        foreach (var (generator, power) in profile.Powers.Where(p => ((RationalFunction)p.Generator).DependsOn(state)))
        {
            var value = ((RationalFunction)generator).Substitute(others);
            if (value.IsZero || Model.HasStates(value.Denominator))
                return null;
            foreach (var (factor, times) in value.Numerator.Factor().Factors.Where(f => Model.HasStates(f.Factor)))
                section *= Profile.Of(factor, power * times);
        }
        return section;
    }

    /// <summary>
    /// By the mean value theorem, along the segment on which this state moves to its value at the equilibrium.
    /// </summary>
    private Monotone? Slope(Profile profile, Symbol state)
    {
        var (value, proof) = (profile.Value, Set.ProofState);
        var box =
            Formula.All(Model.States.Select(x => Set.Shows(Formula.Positive(x)) ? Formula.Positive(x) : Formula.True))
            & Model.StateRanges;
        var (excess, level) = (value / AtAnchor(profile) - 1, Anchor.At(state));
        if (!proof.Shows((box & Formula.Zero(excess)).Substitute(state, level), box))
            return null;
        Monotone? Rising(int direction, bool isStrict)
        {
            var (goal, signs) = (
                new ChangesSign(box, direction * excess, state, level, isStrict),
                isStrict ? Signs.Positive : Signs.Nonnegative
            );
            var theorem = proof.Try(new MeanValue(goal, null));
            if (
                theorem is null
                && Concavity.Lemma(
                    proof,
                    value.Derivative(state),
                    direction > 0 ? signs : signs.Negated(),
                    state,
                    box
                )
                    is { } lemma
            )
                theorem = proof.Try(new MeanValue(goal, lemma));
            return theorem is null ? null : new(profile, direction, theorem);
        }
        return Rising(1, true) ?? Rising(-1, true) ?? Rising(1, false) ?? Rising(-1, false);
    }
}
