using System.Numerics;

namespace EpiSymbolic.Algebra;

/// <summary>
/// The relations among logarithms and exponentials of rationals, such as log 4 = 2 log 2 and exp 2 = (exp 1)^2.
/// </summary>
internal static class Transcendentals
{
    private const int HighestPower = 1000;

    /// <summary>
    /// A polynomial that is 0 exactly if this one is, in which a symbol stands for the logarithm of each of some
    /// coprime integers, and another for one root of e.
    /// </summary>
    public static Polynomial WithKnownRelations(Polynomial p)
    {
        var logarithms = ArgumentsOf<LogAtom>(p);
        var basis = CoprimeBasis(
            logarithms.SelectMany(log => new[] { log.Argument.Numerator, log.Argument.Denominator })
        );
        foreach (var (atom, argument) in logarithms)
        {
            var terms = basis.Select(b =>
                (Multiplicity(argument.Numerator, b) - Multiplicity(argument.Denominator, b)) * Logarithm(b)
            );
            p = p.SubstituteCleared(atom, terms.Aggregate(Polynomial.Zero, (sum, term) => sum + term), 1);
        }
        var exponentials = ArgumentsOf<ExpAtom>(p);
        var index = exponentials.Aggregate(BigInteger.One, (common, e) => common * (e.Argument * common).Denominator);
        foreach (var (atom, argument) in exponentials.Where(e => e.Argument.Abs() * index <= HighestPower))
        {
            var power = ((Polynomial)new Symbol("$e")).Pow((int)(argument.Abs() * index).Numerator);
            p = argument.Sign > 0 ? p.SubstituteCleared(atom, power, 1) : p.SubstituteCleared(atom, 1, power);
        }
        return p;
    }

    private static Polynomial Logarithm(BigInteger integer) =>
        new Symbol(FormattableString.Invariant($"$log{integer}"));

    private static (Variable Atom, Rational Argument)[] ArgumentsOf<T>(Polynomial p)
        where T : Atom =>
        [
            .. p
                .Variables.OfType<T>()
                .Where(a => a.Arguments[0].AsRational is not null)
                .Select(a => ((Variable)a, a.Arguments[0].AsRational!.Value)),
        ];

    private static int Multiplicity(BigInteger value, BigInteger divisor)
    {
        var count = 0;
        for (; (value % divisor).IsZero; value /= divisor)
        {
            Budget.Spend(2 * Work.OfProduct(value, divisor));
            count++;
        }
        return count;
    }

    /// <summary>Pairwise coprime integers of which each of these positive integers is a product.</summary>
    private static List<BigInteger> CoprimeBasis(IEnumerable<BigInteger> integers)
    {
        var (basis, pending) = (new List<BigInteger>(), new Stack<BigInteger>(integers));
        while (pending.TryPop(out var next))
        {
            Budget.Spend((1 + basis.Count) * Work.OfGcd(next.GetBitLength()));
            if (basis.FindIndex(b => !BigInteger.GreatestCommonDivisor(b, next).IsOne) is >= 0 and var clash)
            {
                var common = BigInteger.GreatestCommonDivisor(basis[clash], next);
                pending = new([.. pending, basis[clash] / common, next / common, common]);
                basis.RemoveAt(clash);
            }
            else if (!next.IsOne)
            {
                basis.Add(next);
            }
        }
        return basis;
    }
}
