using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using Weights = System.Collections.Immutable.ImmutableSortedDictionary<int, EpiSymbolic.Algebra.RationalFunction>;

namespace EpiSymbolic.Tactics;

/// <summary>Weighted sums of the states in which every gain is paid for by a loss.</summary>
/// <param name="proof">What is known of the parameters.</param>
/// <param name="set">Where the states lie.</param>
internal sealed class FlowBalance(ProofState proof, Formula set)
{
    private Model Model => proof.Model;

    /// <summary>
    /// Each equation as a sum of flows. Should the terms as written not add up to it, it is taken whole.
    /// </summary>
    public ImmutableArray<Expansion> Flows { get; } =
    [.. proof.Model.Rates.Select((rate, i) => FlowsOf(proof.Model, i, term => term))];

    /// <summary>The populations: sums that cannot be enlarged, each of two states or more.</summary>
    public ImmutableArray<RationalFunction> Totals =>
        field.IsDefault ? field = [.. Populations().Where(w => w.Count > 1).Select(Sum)] : field;

    public static Expansion FlowsOf(Model model, int state, Func<RationalFunction, RationalFunction> change)
    {
        ImmutableArray<RationalFunction> terms =
            RationalFunction.Sum(model.Terms[state]) == model.Rates[state] ? model.Terms[state] : [model.Rates[state]];
        return Expansion.Sum(terms.Select(term => Expansion.Of(model, change(term))));
    }

    public RationalFunction Sum(Weights weights) =>
        RationalFunction.Sum(weights.Select(w => w.Value * Model.States[w.Key]));

    public Expansion Net(Weights weights) => Expansion.Sum(weights.Select(w => w.Value * Flows[w.Key]));

    public IEnumerable<Weights> Populations()
    {
        var covered = new HashSet<int>();
        foreach (var start in Enumerable.Range(0, Flows.Length).Where(i => !covered.Contains(i)))
        {
            if (Gather(start, profile => profile.IsOne, unitsOnly: true) is not { } weights)
                continue;
            weights = Enlarged(weights);
            covered.UnionWith(weights.Keys);
            yield return weights;
        }
    }

    /// <summary>Starts from one state and adds the sources of its gains, until only harmless gains are left.</summary>
    public Weights? Gather(int start, Func<Profile, bool> isHarmless, bool unitsOnly = false)
    {
        var weights = Weights.Empty.Add(start, 1);
        while (Gains(Net(weights), isHarmless).FirstOrDefault() is ({ } profile, var gain))
        {
            var sources = Enumerable
                .Range(0, Flows.Length)
                .Where(k => !weights.ContainsKey(k) && !Flows[k][profile].IsZero)
                .Select(k => (State: k, Weight: Paying(gain, Flows[k][profile], profile, unitsOnly)));
            if (sources.FirstOrDefault(source => source.Weight is not null) is not (var state, { } weight))
                return null;
            weights = weights.Add(state, weight);
        }
        return weights;
    }

    /// <summary>
    /// The terms that are not harmless, not plainly losses, and not outweighed by a higher power of their state.
    /// </summary>
    public IEnumerable<(Profile? Profile, RationalFunction Coefficient)> Gains(
        Expansion net,
        Func<Profile, bool> isHarmless
    ) =>
        net
            .Terms.Where(term =>
                !isHarmless(term.Profile)
                && !IsOutweighed(term.Profile, net)
                && !IsALoss(term.Profile, term.Coefficient)
            )
            .Select(term => ((Profile?)term.Profile, term.Coefficient));

    /// <summary>Whether the highest power of a state in a sum has a negative coefficient.</summary>
    public bool IsDamped(Symbol state, Expansion net, int above = 0) =>
        net
            .Terms.Where(term => term.Profile.PurePower is var (x, power) && x == state && power > above)
            .OrderByDescending(term => term.Profile.PurePower!.Value.Power)
            .Take(1)
            .Any(term => proof.Shows(Formula.Negative(term.Coefficient) & Formula.Nonnegative(state), set));

    private bool IsALoss(Profile profile, RationalFunction coefficient) =>
        profile.Value.Atoms.IsEmpty
            ? proof.Shows(Formula.Nonpositive(coefficient)) && proof.Shows(Formula.Nonnegative(profile.Value), set)
            : proof.Shows(Formula.Nonpositive(coefficient * profile.Value), set);

    private bool IsOutweighed(Profile profile, Expansion net) =>
        profile.PurePower is var (state, power) && IsDamped(state, net, power);

    /// <summary>The weight at which a state's loss pays for a gain. A linear loss must do more than that.</summary>
    private RationalFunction? Paying(RationalFunction gain, RationalFunction loss, Profile profile, bool unitsOnly)
    {
        var isLinear = profile.PurePower is (_, 1);
        if (proof.Shows(Formula.Nonpositive(gain + loss)))
            return 1;
        var weight = (isLinear ? -2 : -1) * gain / loss;
        return !(isLinear && unitsOnly) && proof.Shows(Formula.Nonnegative(weight)) ? weight : null;
    }

    /// <summary>Adds each state whose gains the sum's losses already pay for.</summary>
    private Weights Enlarged(Weights weights)
    {
        var net = Net(weights);
        for (var count = 0; count < weights.Count;)
        {
            count = weights.Count;
            foreach (var k in Enumerable.Range(0, Flows.Length).Where(k => !weights.ContainsKey(k)))
            {
                if (WithSources(k, weights, net) is not { } added)
                    continue;
                (weights, net) = (weights.AddRange(added), net + Net(added));
            }
        }
        return weights;
    }

    /// <summary>
    /// A state that the sum feeds, at weight 1 or at the one that cancels a flow, with the states that feed it back.
    /// </summary>
    private Weights? WithSources(int k, Weights weights, Expansion net)
    {
        var shared = Flows[k].Terms.Where(term => !term.Profile.IsOne && !net[term.Profile].IsZero).ToArray();
        var cancelling = shared
            .Where(term => term.Profile.PurePower is not (_, 1))
            .Select(term => -net[term.Profile] / term.Coefficient);
        var positiveWeights =
            shared.Length == 0 ? [] : cancelling.Prepend(1).Distinct().Where(w => proof.Shows(Formula.Positive(w)));
        foreach (var weight in positiveWeights)
        {
            var added = Weights.Empty.Add(k, weight);
            while (true)
            {
                var changed = Net(added);
                var sum = net + changed;
                if (
                    Gains(sum, profile => profile.IsOne || changed[profile].IsZero).FirstOrDefault().Profile
                    is not { } gain
                )
                    return added;
                var source = Enumerable
                    .Range(0, Flows.Length)
                    .Where(j => !weights.ContainsKey(j) && !added.ContainsKey(j) && !Flows[j][gain].IsZero)
                    .FirstOrDefault(j => proof.Shows(Formula.Nonpositive(sum[gain] + weight * Flows[j][gain])), -1);
                if (source < 0)
                    break;
                added = added.Add(source, weight);
            }
        }
        return null;
    }
}
