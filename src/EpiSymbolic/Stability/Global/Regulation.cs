using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using Weights = System.Collections.Immutable.ImmutableSortedDictionary<int, EpiSymbolic.Algebra.RationalFunction>;

namespace EpiSymbolic.Stability.Global;

/// <summary>
/// A total W that gains in proportion to one of its states x, and loses in proportion to each other one. If another
/// state y grows at a relative rate proportional to x, then W - m log(1 + y) pays for the gain once m is large.
/// </summary>
internal static class Regulation
{
    private static readonly Symbol Multiple = Symbol.Letter("m"),
        Big = Symbol.Letter("C"),
        Small = Symbol.Letter("c");

    /// <summary>That a total with positive weights is ultimately bounded along the solutions in the set.</summary>
    public static ProofStep? Of(Setting setting, Formula set, Balance balance, Weights weights)
    {
        var (model, net) = (setting.Model, balance.Net(weights));
        Symbol[] states = [.. weights.Keys.Select(i => model.States[i])];
        if (
            balance.Gains(net, profile => profile.IsOne).ToArray() is not [({ PurePower: (var x, 1) }, _)]
            || !states.Contains(x)
            || setting.Probe(Formula.All(states.Select(y => Formula.Nonnegative(y))), set) is not { } signs
            || Grounds.All(states.Where(y => y != x).Select(y => balance.Damping(y, net))) is not { } damped
        )
            return null;
        foreach (var y in states.Where(y => y != x))
        {
            var (flows, ofX, ofY) = (balance.Flows[model.States.IndexOf(y)], Profile.Of(x), Profile.Of(y));
            var floor = flows[ofX] * x + flows[ofX * ofY] * x * y + flows[ofY] * y;
            var follows =
                Formula.Positive(flows[ofX])
                & Formula.Positive(flows[ofX * ofY])
                & Formula.Nonnegative(model.Rate(y) - floor);
            if (setting.Probe(follows, set) is { } grounds)
                return Step(setting, balance.Sum(weights), (x, y), floor, Grounds.All(signs, damped, grounds));
        }
        return null;
    }

    private static ProofStep Step(
        Setting setting,
        RationalFunction total,
        (Symbol Gainer, Symbol Regulator) pair,
        RationalFunction floor,
        Grounds? grounds
    )
    {
        var (x, y) = pair;
        var logarithm = Written.Log(RationalFunction.One + y);
        var corrected = Written.Sum(Written.Value(total), Written.Minus(Written.Times(Multiple, logarithm)));
        var bound = Written.Sum(Written.Value(Big), Written.Minus(Written.Times(Small, Written.Value(total))));
        return new(
            $"We have {Written.Rate(total)} = {setting.Model.Rate(total)} and {Written.Rate(y)} ≥ {floor}, so the "
                + $"derivative of {logarithm} is at least a positive multiple of {x}, less a constant. For a large "
                + $"{Multiple}, that of {corrected} is then at most {bound} with positive constants {Big} and {Small}. "
                + $"So {total} is ultimately bounded.",
            grounds
        );
    }
}
