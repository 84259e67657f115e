using EpiSymbolic.Algebra;
using static EpiSymbolic.Facts.Formula;

namespace EpiSymbolic.Facts;

/// <summary>What the quantified assumptions say of the values of unknown functions that a formula mentions.</summary>
internal static class FunctionAxioms
{
    public static Formula Of(Formula formula)
    {
        Universal[] laws = [.. formula.Conjuncts.OfType<Universal>()];
        var mentioned = ValuesIn(formula);
        // Instances such as H(I, 0) = 0 bring in new values, of which the laws speak too.
        var first = All(laws.SelectMany(law => Instances(law, mentioned)));
        var values = ValuesIn(formula & first);
        var pairs = values
            .SelectMany((a, i) => values.Skip(i + 1).Select(b => (a, b)))
            .Where(pair => pair.a.Name == pair.b.Name && pair.a.Orders.SequenceEqual(pair.b.Orders));
        return All([
            first,
            .. laws.SelectMany(law => Instances(law, values)),
            .. pairs.Select(pair => Compared(pair.a, pair.b, laws)),
            .. pairs.SelectMany(pair =>
                new[] { Tangent(pair.a, pair.b, values, laws), Tangent(pair.b, pair.a, values, laws) }
            ),
        ]);
    }

    private static FunctionAtom[] ValuesIn(Formula formula) =>
        [.. formula.Conditions.SelectMany(condition => condition.Value.Atoms).OfType<FunctionAtom>().Distinct()];

    /// <summary>
    /// The law at the states as they stand if it has no unknown function, else at the arguments of each value.
    /// </summary>
    private static IEnumerable<Formula> Instances(Universal law, FunctionAtom[] values)
    {
        var patterns = ValuesIn(law.Body);
        if (patterns.Length == 0)
            return [law.Domain.Implies(law.Body)];
        return from pattern in patterns
               from value in values
               where value.Name == pattern.Name && (value.Orders.Sum() >= pattern.Orders.Sum() || patterns.Length > 1)
               from state in Matches(law, pattern, value)
               select law.Domain.Substitute(state).Implies(law.Body.Substitute(state));
    }

    /// <summary>
    /// States that give the pattern the value's arguments: the other coordinates are 0, or stand for themselves. An
    /// argument such as S + I + R is met by its first state alone.
    /// </summary>
    private static IEnumerable<Dictionary<Symbol, RationalFunction>> Matches(
        Universal law,
        FunctionAtom pattern,
        FunctionAtom value
    )
    {
        var state = law.Bound.ToDictionary(
            symbol => symbol,
            symbol => law.Body.Symbols.Contains(symbol) ? symbol : RationalFunction.Zero
        );
        foreach (var (formal, actual) in pattern.Arguments.Zip(value.Arguments))
        {
            if (law.Bound.FirstOrDefault(symbol => formal.Equals(symbol)) is { } bound)
                state[bound] = actual;
            else if (IsSumOfStates(law, formal))
            {
                foreach (var (k, symbol) in law.Bound.Where(formal.DependsOn).Index())
                    state[symbol] = k == 0 ? actual : RationalFunction.Zero;
            }
        }
        // A denominator that vanishes identically would turn the instance into "false".
        if (law.Body.Conditions.Concat(law.Domain.Conditions).All(condition => HasValue(condition.Value, state)))
            yield return state;
    }

    private static bool IsSumOfStates(Universal law, RationalFunction value) =>
        !value.IsZero
        && value == RationalFunction.Sum(law.Bound.Where(value.DependsOn).Select(x => (RationalFunction)x));

    private static bool HasValue(RationalFunction value, Dictionary<Symbol, RationalFunction> state)
    {
        try
        {
            _ = value.Substitute(state);
            return true;
        }
        catch (DivideByZeroException)
        {
            return false;
        }
    }

    /// <summary>
    /// Equal arguments give equal values; and by the mean value theorem, so do signed derivatives order them.
    /// </summary>
    private static Formula Compared(FunctionAtom a, FunctionAtom b, Universal[] laws)
    {
        RationalFunction[] moves = [.. b.Arguments.Zip(a.Arguments, (to, from) => to - from)];
        var slopes = Enumerable.Range(0, moves.Length).Select(k => Slope(a, b, k, laws)).ToArray();
        var congruent = All(moves.Select(Zero)).Implies(Zero((RationalFunction)b - a));
        return slopes.All(slope => slope.Signs == Signs.Any) ? congruent : All(congruent, Ordered(1), Ordered(-1));

        Formula Ordered(int direction)
        {
            var rise = direction * ((RationalFunction)b - a);
            var gains = moves
                .Zip(slopes, (move, slope) => (Move: direction * move, slope.Signs, slope.Inside))
                .ToArray();
            var uphill = All(
                gains.Select(g =>
                    g.Signs == Signs.Any || g.Move.IsZero ? Zero(g.Move) : g.Inside & Sign(g.Move, g.Signs | Signs.Zero)
                )
            );
            var strictly = Any(gains.Where(g => !g.Signs.Allows(Signs.Zero)).Select(g => Nonzero(g.Move)));
            return uphill.Implies(Nonnegative(rise) & strictly.Implies(Positive(rise)));
        }
    }

    /// <summary>
    /// A function that is concave in one argument lies below its tangent at a; a convex one lies above it.
    /// </summary>
    private static Formula Tangent(FunctionAtom a, FunctionAtom b, FunctionAtom[] values, Universal[] laws)
    {
        if (Enumerable.Range(0, a.Orders.Length).Where(i => a.Arguments[i] != b.Arguments[i]).ToArray() is not [var k])
            return True;
        FunctionAtom Slanted(FunctionAtom f) => new(f.Name, f.Orders.SetItem(k, f.Orders[k] + 1), f.Arguments);
        var (curvature, inside) = Slope(Slanted(a), Slanted(b), k, laws);
        var gap = (RationalFunction)b - a - Slanted(a) * (b.Arguments[k] - a.Arguments[k]);
        return curvature == Signs.Any || !values.Contains(Slanted(a))
            ? True
            : inside.Implies(
                Sign(gap, curvature | Signs.Zero)
                    & Nonzero(b.Arguments[k] - a.Arguments[k]).Implies(Sign(gap, curvature))
            );
    }

    /// <summary>
    /// The sign of the k-th partial derivative on a convex set, and the condition that both points lie in that set.
    /// </summary>
    private static (Signs Signs, Formula Inside) Slope(FunctionAtom a, FunctionAtom b, int k, Universal[] laws)
    {
        foreach (var law in laws)
        {
            if (
                law.Body is not SignCondition { Signs: not (Signs.Zero or Signs.Nonzero or Signs.Any) } body
                || !IsConvex(law)
            )
                continue;
            if (body.Value.Variables is not [FunctionAtom slope] || (body.Value / slope).AsRational is not { } factor)
                continue;
            // With no state in two arguments, the law holds on the segment between the matches of the two ends.
            var isGeneral =
                slope.Arguments.All(argument => IsSumOfStates(law, argument))
                && law.Bound.All(x => slope.Arguments.Count(argument => argument.DependsOn(x)) <= 1);
            if (!isGeneral || slope.Name != a.Name || !slope.Orders.SequenceEqual(a.Orders.SetItem(k, a.Orders[k] + 1)))
                continue;
            return (body.Signs.Times(SignArithmetic.Of(factor.Sign)), Inside(a) & Inside(b));

            Formula Inside(FunctionAtom end) => Any(Matches(law, slope, end).Select(law.Domain.Substitute));
        }
        return (Signs.Any, True);
    }

    private static bool IsConvex(Universal law) =>
        law.Domain.Conjuncts.All(part =>
            part is SignCondition { Signs: not Signs.Nonzero } side
            && law.Bound.All(x => !law.Bound.Any(side.Value.Derivative(x).DependsOn))
        );
}
