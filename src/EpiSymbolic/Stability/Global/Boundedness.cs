using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using Weights = System.Collections.Immutable.ImmutableSortedDictionary<int, EpiSymbolic.Algebra.RationalFunction>;

namespace EpiSymbolic.Stability.Global;

/// <summary>
/// That solutions are bounded and, if <paramref name="IsUltimate"/>, that one bound holds for all of them in the end.
/// </summary>
internal sealed record Bound(ImmutableArray<ProofStep> Steps, bool IsUltimate);

/// <summary>
/// Bounds the solutions that stay in a set, some states at a time, by weighted totals W with W' &lt;= C - c W.
/// </summary>
internal sealed class Boundedness
{
    private readonly Setting setting;
    private readonly Formula set;
    private readonly Balance balance;
    private readonly HashSet<Symbol> bounded = [];
    private readonly List<ProofStep> steps = [];
    private bool isUltimate = true;

    private Boundedness(Setting setting, Formula set, Balance balance) =>
        (this.setting, this.set, this.balance) = (setting, set, balance);

    private Model Model => setting.Model;
    private IEnumerable<int> Open =>
        Enumerable.Range(0, Model.States.Length).Where(i => !bounded.Contains(Model.States[i]));

    public static Bound? Of(Setting setting, Formula set, Balance balance) =>
        new Boundedness(setting, set & setting.Model.RatesDefined, balance).Find();

    /// <summary>
    /// A total that, on an invariant face, grows wherever it is at least 1: no bounded solution starts there.
    /// </summary>
    public static Argument? Escape(Setting setting, Balance balance)
    {
        var model = setting.Model;
        var faces = model
            .States.Select(x => Formula.Zero(x))
            .Append(Formula.All(model.Infected.Select(i => Formula.Zero(model.States[i]))))
            .Concat(model.States.Select(axis => Formula.All(model.States.Remove(axis).Select(x => Formula.Zero(x)))))
            .Distinct();
        var sums = model
            .States.Select(x => (RationalFunction)x)
            .Concat(balance.Totals)
            .Append(RationalFunction.Sum(model.States.Select(x => (RationalFunction)x)));
        var choices = faces
            .Prepend(Formula.True)
            .SelectMany(face => sums.Distinct().Select(total => (face, total)));
        foreach (var (face, total) in choices)
        {
            var place = model.StateRanges & face;
            var beyond = Sets.Closure(place) & Formula.Nonnegative(total - 1);
            if (
                model.States.FirstOrDefault(x => Holds(x, place & Formula.Nonnegative(total - 1), setting)) is not null
                && setting.Probe(Formula.Positive(model.Rate(total)) & Regularity.OfRates(model, 0), beyond)
                    is { } grows
                && Invariance.Of(setting with { Tried = [] }, place) is { } invariant
            )
            {
                Prose where = face == Formula.True ? (Prose)"In the states' ranges" : $"On the invariant face {face}";
                return Argument
                    .Of(
                        $"{where}, {Written.Rate(total)} is positive wherever {total} is at least 1, "
                            + $"so solutions that start there are unbounded.",
                        grows
                    )
                    .After(invariant.Steps);
            }
        }
        return null;
    }

    /// <summary>Whether the set holds the state at which this coordinate is 1 and the others are 0.</summary>
    private static bool Holds(Symbol axis, Formula set, Setting setting) =>
        setting.Shows(
            set.Substitute(setting.Model.States.ToDictionary(x => x, x => (RationalFunction)(x == axis ? 1 : 0)))
        );

    private Bound? Find()
    {
        ByTheSet();
        Weights[] populations = Open.Any() ? [.. balance.Populations()] : [];
        while (Open.Any())
        {
            var candidates = populations.Concat(Open.Select(i => balance.Gather(i, IsBounded)).OfType<Weights>());
            var all = Open.ToImmutableSortedDictionary(i => i, _ => RationalFunction.One);
            if (
                !candidates.Any(Absorbs)
                && !populations.Append(all).Any(NeverGrows)
                && !Open.ToArray().Any(FallsBeyondALevel)
                && !BySquares()
                && !ByABall()
                && !populations.Append(all).Any(IsRegulated)
            )
                return setting.Stop<Bound>(
                    $"Boundedness: no weighted total was found that bounds "
                        + $"{Prose.List(Open.Select(i => Model.States[i]))}."
                );
        }
        return new(new Lemma($"solutions are {(isUltimate ? "ultimately " : "")}bounded").From(steps), isUltimate);
    }

    /// <summary>
    /// Nonnegative states under an upper bound on a sum of them, and states whose ranges have two ends.
    /// </summary>
    private void ByTheSet()
    {
        foreach (var face in Sets.Polyhedron(Model, set).Conditions.Where(Model.HasStates))
        {
            Symbol[] own = [.. Model.States.Where(face.Value.DependsOn)];
            RationalFunction[] sides = face.Signs == Signs.Zero ? [face.Value, -face.Value] : [Invariance.Inward(face)];
            if (
                own.All(HasAFloor)
                && sides.Any(g => setting.Shows(Formula.All(own.Select(x => Formula.Negative(g.Derivative(x))))))
            )
                bounded.UnionWith(own);
        }
        if (bounded.Count > 0)
            steps.Add(
                new(
                    $"The set itself bounds "
                        + $"{(Open.Any() ? Prose.List(Model.States.Where(bounded.Contains)) : "every state")}."
                )
            );
    }

    private bool HasAFloor(Symbol state) =>
        set
            .Conjuncts.OfType<SignCondition>()
            .Any(c =>
                c.Signs is not (Signs.Nonzero or Signs.Any)
                && Model.IsAffine(c.Value)
                && c.Value.Symbols.Count(Model.IsState) == 1
                && Invariance.Inward(c).Derivative(state).AsRational?.Sign > 0
            );

    private bool Absorbs(Weights weights)
    {
        if (Newly(weights) is not [_, ..] newly)
            return false;
        var net = balance.Net(weights);
        if (balance.Gains(net, IsBounded).Any())
            return false;
        var open = weights.Keys.Select(i => Model.States[i]).Where(x => !bounded.Contains(x));
        if (Grounds.All(open.Select(x => balance.Damping(x, net))) is not { } damped)
            return false;
        var (big, small) = (Symbol.Letter("C"), Symbol.Letter("c"));
        var total = balance.Sum(weights);
        var bound = Written.Sum(Written.Value(big), Written.Minus(Written.Times(small, Written.Value(total))));
        var rate = (Prose)$"{Written.Rate(total)} = {Model.Rate(total)} ≤ {bound}";
        steps.Add(
            new(
                bounded.Count == 0
                    ? $"We have {rate} for some positive constants {big} and {small}, so {total} is ultimately bounded."
                    : (Prose)$"Within the bounds so far, {rate} for some positive constants, "
                        + $"so {total} is ultimately bounded.",
                damped
            )
        );
        bounded.UnionWith(newly);
        return true;
    }

    private bool NeverGrows(Weights weights)
    {
        var total = balance.Sum(weights);
        if (
            Newly(weights) is not [_, ..] newly
            || setting.Probe(Formula.Nonpositive(Model.Rate(total)), set) is not { } grounds
        )
            return false;
        steps.Add(
            new(
                $"The total {total} has the derivative {Model.Rate(total)}, so it never exceeds its initial value.",
                grounds
            )
        );
        bounded.UnionWith(newly);
        isUltimate = false;
        return true;
    }

    /// <summary>
    /// A state whose derivative is at most minus a constant beyond 1, or beyond one of the parameters of its equation.
    /// </summary>
    private bool FallsBeyondALevel(int index)
    {
        var (state, rate) = (Model.States[index], Model.Rates[index]);
        var margins = balance
            .Flows[index]
            .Terms.Where(term => term.Profile.PurePower?.State == state)
            .Select(term => -term.Coefficient / 2)
            .Take(1);
        var levels = rate.Symbols.Where(p => !Model.IsState(p)).Select(p => (RationalFunction)p).Prepend(1);
        var choices = HasAFloor(state)
            ? levels.SelectMany(level => margins.Select(margin => (level, margin)))
            : [];
        foreach (var (level, margin) in choices)
        {
            var falls = Formula.Positive(level) & Formula.Positive(margin) & Formula.Nonpositive(rate + margin * state);
            if (setting.Probe(falls, set & Formula.Nonnegative(state - level)) is not { } grounds)
                continue;
            steps.Add(
                new(
                    $"Wherever {state} is at least {level}, its derivative is at most {-margin * state}. "
                        + $"So it is ultimately bounded.",
                    grounds
                )
            );
            return bounded.Add(state);
        }
        return false;
    }

    /// <summary>For states of either sign: the sum of their squares falls wherever it exceeds some bound.</summary>
    private bool BySquares()
    {
        var square = RationalFunction.Sum(Open.Select(i => ((RationalFunction)Model.States[i]).Pow(2)));
        var scale = RationalFunction.Sum(Model.Parameters.Select(p => ((RationalFunction)p).Pow(2))) + 2;
        foreach (var bound in Open.Count() > 4 ? [] : new[] { 2, scale }.Distinct())
        {
            if (
                setting.Probe(
                    Formula.Negative(Model.Rate(square)),
                    Sets.Closure(set) & Formula.Nonnegative(square - bound)
                )
                is not { } grounds
            )
                continue;
            steps.Add(new($"The derivative of {square} is negative wherever that sum is at least {bound}.", grounds));
            isUltimate &=
                bounded.Count == 0
                && setting.Shows(Regularity.OfRates(Model, 0), Sets.Closure(Sets.Polyhedron(Model, set)));
            bounded.UnionWith(Model.States);
            return true;
        }
        return false;
    }

    private bool ByABall()
    {
        if (AbsorbingBall.Of(setting) is not { } step)
            return false;
        steps.Add(step);
        bounded.UnionWith(Model.States);
        return true;
    }

    private bool IsRegulated(Weights weights)
    {
        if (Newly(weights).Length < weights.Count || Regulation.Of(setting, set, balance, weights) is not { } step)
            return false;
        steps.Add(step);
        bounded.UnionWith(Newly(weights));
        return true;
    }

    /// <summary>
    /// The states that a bound on this total would bound for the first time; none unless all of its terms have floors.
    /// </summary>
    private Symbol[] Newly(Weights weights) =>
        weights.All(w =>
            (bounded.Contains(Model.States[w.Key]) || HasAFloor(Model.States[w.Key]))
            && setting.Shows(Formula.Nonnegative(w.Value))
        )
            ?
            [
                .. weights
                    .Where(w => !bounded.Contains(Model.States[w.Key]) && setting.Shows(Formula.Positive(w.Value)))
                    .Select(w => Model.States[w.Key]),
            ]
            : [];

    /// <summary>
    /// Whether the profile is bounded when the states found so far are. A denominator may absorb the others.
    /// </summary>
    private bool IsBounded(Profile profile)
    {
        var above = profile
            .Powers.Where(p => p.Power > 0 && !IsTame(p.Generator))
            .Aggregate(Profile.One, (s, p) => s * Profile.Of(p.Generator, p.Power));
        var whole = profile
            .Powers.Where(p => p.Power > 0)
            .Aggregate(Profile.One, (s, p) => s * Profile.Of(p.Generator, p.Power));
        var below = Expansion.Of(Model, (whole / profile).Value);
        if (whole.Equals(profile))
            return above.IsOne;
        var isSum = setting.Shows(
            Formula.All(
                below.Terms.Select(t => Formula.Nonnegative(t.Coefficient) & Formula.Nonnegative(t.Profile.Value))
            ),
            set
        );
        return isSum
            && below.Terms.Any(term =>
                (whole / term.Profile).Powers.All(p => p.Power > 0 && IsTame(p.Generator))
                && setting.Shows(Formula.Positive(term.Coefficient))
            );
    }

    private bool IsTame(Polynomial generator)
    {
        var value = (RationalFunction)generator;
        if (
            generator is { TermCount: 1, Variables: [ExpAtom { Arguments: [var exponent] }] }
            && setting.Shows(Formula.Nonpositive(exponent), set)
        )
            return true;
        return value.Symbols.Where(Model.IsState).All(bounded.Contains)
            && setting.Shows(Regularity.Of(Model, [value], 0), Sets.Closure(Sets.Polyhedron(Model, set)));
    }
}
