namespace EpiSymbolic.Algebra;

/// <summary>A simultaneous substitution for symbols or for unknown functions, which reaches inside atoms.</summary>
/// <param name="ofSymbol">A symbol's value, or null to keep it.</param>
/// <param name="ofFunction">An unknown function's value at new arguments, or null to keep it.</param>
internal sealed class Substitution(
    Func<Symbol, RationalFunction?> ofSymbol,
    Func<FunctionAtom, ImmutableArray<RationalFunction>, RationalFunction?>? ofFunction = null
)
{
    private Dictionary<Atom, RationalFunction?>? atoms;

    public static Substitution OfFunction(string name, ImmutableArray<Symbol> formals, RationalFunction body)
    {
        return new(
            _ => null,
            (f, arguments) =>
                f.Name == name ? Derivative(f.Orders).Substitute(formals.Zip(arguments).ToDictionary()) : null
        );

        RationalFunction Derivative(ImmutableArray<int> orders) =>
            formals
                .SelectMany((formal, k) => Enumerable.Repeat(formal, orders[k]))
                .Aggregate(body, (u, x) => u.Derivative(x));
    }

    /// <summary>
    /// Substitutes for the variables of a polynomial, without looking inside atoms; null keeps a variable.
    /// </summary>
    public static RationalFunction Into(Polynomial p, Func<Variable, RationalFunction?> value)
    {
        var (numbers, others) = (new Rational?[p.Variables.Length], new List<(Variable, RationalFunction)>());
        for (var k = 0; k < numbers.Length; k++)
        {
            if (value(p.Variables[k]) is not { } u || u.AsVariable == p.Variables[k])
                continue;
            if ((numbers[k] = u.AsRational) is null)
                others.Add((p.Variables[k], u));
        }
        var (rest, denominator) = p.AtNumbers(numbers);
        var result = ByHorner(rest, others, 0);
        return denominator.IsOne ? result : result * new Rational(1, denominator.Value);
    }

    /// <summary>
    /// Substitutes for the variables of a rational function, without looking inside atoms; null keeps a variable.
    /// </summary>
    public static RationalFunction Into(RationalFunction u, Func<Variable, RationalFunction?> value)
    {
        var changed = u.DenominatorFactors.Factors.RemoveAll(f => !f.Factor.Variables.Any(x => value(x) is not null));
        if (changed.IsEmpty && !u.Numerator.Variables.Any(x => value(x) is not null))
            return u;
        var kept = Denominators.Without(u.DenominatorFactors, new(1, changed));
        var result = Into(u.Numerator, value) * RationalFunction.Of(1, kept);
        foreach (var (factor, power) in changed)
        {
            var divisor = Into(factor, value);
            result = power == 1 ? result / divisor : result * divisor.Pow(-power);
        }
        return result;
    }

    public RationalFunction Into(RationalFunction u) => Into(u, ValueOf);

    private static RationalFunction ByHorner(
        Polynomial p,
        List<(Variable Variable, RationalFunction Value)> values,
        int next
    )
    {
        while (next < values.Count && p.ExponentLayout.IndexOf(values[next].Variable) < 0)
            next++;
        if (next == values.Count)
            return p;
        var (x, value) = values[next];
        var parts = p.NonzeroCoefficients(x);
        var result = RationalFunction.Zero;
        for (var i = parts.Length - 1; i >= 0; i--)
        {
            var gap = parts[i].Power - (i == 0 ? 0 : parts[i - 1].Power);
            result = (result + ByHorner(parts[i].Coefficient, values, next + 1)) * value.Pow(gap);
        }
        return result;
    }

    private RationalFunction? ValueOf(Variable variable)
    {
        if (variable is not Atom atom)
            return ofSymbol((Symbol)variable);
        if ((atoms ??= []).TryGetValue(atom, out var known))
            return known;
        ImmutableArray<RationalFunction> arguments = [.. atom.Arguments.Select(u => Into(u))];
        var given = atom is FunctionAtom function ? ofFunction?.Invoke(function, arguments) : null;
        return atoms[atom] = given ?? (arguments.SequenceEqual(atom.Arguments) ? null : atom.With(arguments));
    }
}
