using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;
using Weights = System.Collections.Immutable.ImmutableSortedDictionary<int, EpiSymbolic.Algebra.RationalFunction>;

namespace EpiSymbolic.Tactics;

/// <summary>Tells which terms of a derivative are bounded once some states are.</summary>
internal sealed class BoundedTerms(ProofState proof, FlowBalance balance, BoundedStates known)
{
    private Model Model => proof.Model;

    public bool IsBounded(Profile profile) => Split(profile) is not null;

    /// <summary>
    /// The derivative of a total, with its terms sorted into bounded gains, powers of single states, and losses.
    /// </summary>
    public Balance Sorted(Weights weights, Symbol? undamped)
    {
        var (net, losses, gains) = (balance.Net(weights), new List<RationalFunction>(), new List<BoundedGain>());
        var powers = ImmutableSortedDictionary<Symbol, RationalFunction>.Empty;
        foreach (var (profile, coefficient) in net.Terms)
        {
            if (Split(profile) is var (size, fraction))
                gains.Add(new(coefficient * size, fraction));
            else if (profile.PurePower is var (x, _) && (x == undamped || balance.IsDamped(x, net)))
                powers = powers.SetItem(
                    x,
                    powers.GetValueOrDefault(x, RationalFunction.Zero) + coefficient * profile.Value
                );
            else
                losses.Add(coefficient * profile.Value);
        }
        return new(balance.Sum(weights), [.. losses], [.. gains], powers);
    }

    /// <summary>One term of a denominator that is a sum may absorb the states that are not yet bounded.</summary>
    private BoundedGain? Split(Profile profile)
    {
        var above = profile
            .Powers.Where(p => p.Power > 0)
            .Aggregate(Profile.One, (s, p) => s * Profile.Of(p.Generator, p.Power));
        if (above.Equals(profile))
            return OfAProduct(profile);
        var denominator = (above / profile).Value;
        var below = Expansion.Of(Model, denominator);
        if (
            !proof.Shows(
                Formula.All(
                    below.Terms.Select(t => Formula.Nonnegative(t.Coefficient) & Formula.Nonnegative(t.Profile.Value))
                ),
                known.Set
            )
        )
            return null;
        return below.Terms.FirstOf(term =>
            OfAProduct(above / term.Profile) is var (size, fraction)
            && proof.Shows(Formula.Positive(term.Coefficient))
                ? new BoundedGain(
                    size / term.Coefficient,
                    fraction * term.Coefficient * term.Profile.Value / denominator
                )
                : null
        );
    }

    private BoundedGain? OfAProduct(Profile profile)
    {
        var (size, fraction) = (RationalFunction.One, RationalFunction.One);
        foreach (var (generator, power) in profile.Powers)
        {
            var value = (RationalFunction)generator;
            if (power > 0 && IsContinuousInBoundedStates(value))
                size *= value.Pow(power);
            else if (
                power > 0
                && value.AsVariable is ExpAtom { Arguments: [var exponent] }
                && proof.Shows(Formula.Nonpositive(exponent), known.Set)
            )
                fraction *= value.Pow(power);
            else
                return null;
        }
        return new(size, fraction);
    }

    private bool IsContinuousInBoundedStates(RationalFunction value) =>
        value.Symbols.Where(Model.IsState).All(known.States.Contains)
        && proof.Shows(Regularity.Of(Model, [value], 0), Sets.Closure(Model, Sets.Polyhedron(Model, known.Set)));
}
