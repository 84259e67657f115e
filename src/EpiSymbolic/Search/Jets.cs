using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Search;

/// <summary>Functions that have a given value and given first derivatives at one point.</summary>
internal static class Jets
{
    private const int HighestPower = 40;

    /// <summary>
    /// Fits to the values that a solution gave an unknown function, if they are all taken at one point and are
    /// rational.
    /// </summary>
    public static IEnumerable<ConcreteFunction> Fitted(FunctionAtom[] values, Solution solution)
    {
        var (name, arguments) = (values[0].Name, values[0].Arguments);
        Rational?[] point = [.. arguments.Select(argument => Substitution.Into(argument, v => solution[v]).AsRational)];
        Rational? Derivative(int k) =>
            values.FirstOrDefault(v => v.Orders.Sum() == (k < 0 ? 0 : 1) && (k < 0 || v.Orders[k] == 1)) is { } atom
                ? solution[atom].AsRational
            : k < 0 ? 1
            : 0;
        Rational?[] slopes = [.. arguments.Select((_, k) => Derivative(k))];
        if (Derivative(-1) is not { } level || point.Contains(null) || slopes.Contains(null))
            yield break;
        ImmutableArray<Symbol> formals = [.. arguments.Select((_, k) => new Symbol($"$x{k + 1}"))];
        yield return new(
            name,
            formals,
            level
                + RationalFunction.Sum(
                    formals.Select(
                        (x, k) => (RationalFunction)slopes[k]!.Value * (x - (RationalFunction)point[k]!.Value)
                    )
                )
        );
        if (level.IsZero || point.Any(x => x!.Value.Sign <= 0))
            yield break;
        for (var vanishing = 0; vanishing < 1 << formals.Length; vanishing++)
        {
            var factors = formals.Select(
                (x, k) =>
                    Elastic(
                        x / (RationalFunction)point[k]!.Value,
                        slopes[k]!.Value * point[k]!.Value / level,
                        (vanishing >> k) % 2 == 1
                    )
            );
            if (factors.All(factor => factor is not null))
                yield return new(name, formals, level * RationalFunction.Product(factors.OfType<RationalFunction>()));
        }
    }

    /// <summary>
    /// A monotone function, nonnegative for u &gt;= 0, that is 1 at u = 1 with the slope e there; if asked, it is 0 at
    /// 0.
    /// </summary>
    private static RationalFunction? Elastic(RationalFunction u, Rational e, bool vanishes)
    {
        if (e.Sign < 0)
            return Elastic(u, vanishes ? 1 - e : -e, false) is { } below ? (vanishes ? u : 1) / below : null;
        if (e > HighestPower || e.IsZero)
            return e.IsZero && !vanishes ? RationalFunction.One : null;
        var n = (int)e.Floor() + 1;
        return !vanishes ? 1 + (RationalFunction)(e / n) * (u.Pow(n) - 1)
            : n == 1 ? u / (e + (1 - e) * u)
            : u.Pow(n - 1) * (n - e + (e - n + 1) * u);
    }
}
