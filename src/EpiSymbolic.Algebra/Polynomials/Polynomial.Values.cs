namespace EpiSymbolic.Algebra;

internal sealed partial class Polynomial
{
    public Rational Evaluate(Func<Variable, Rational> value)
    {
        var values = new Rational?[Variables.Length];
        for (var k = 0; k < values.Length; k++)
            values[k] = value(Variables[k]);
        var (numerator, denominator) = AtNumbers(values);
        return numerator.IsZero ? 0 : Rational.Of(numerator[0], denominator);
    }

    /// <summary>Substitutes for all the variables at once.</summary>
    public RationalFunction At(Func<Variable, RationalFunction> value) => Substitution.Into(this, value);

    /// <summary>The value in floating point, given those of the <see cref="Variables"/> in their order.</summary>
    public double Approximate(ReadOnlySpan<double> values)
    {
        Budget.Spend(2 + (long)TermCount * (1 + values.Length) / 6);
        var (sum, fields, words, variableAt) = (
            0.0,
            ExponentLayout.Fields,
            ExponentLayout.Words,
            ExponentLayout.VariableAtEachBit
        );
        for (var term = 0; term < TermCount; term++)
        {
            var product = large?[term] is { } box ? (double)box.Value : small[term];
            for (var w = 0; w < words; w++)
            {
                for (var bits = Monomials[term * words + w]; bits != 0;)
                {
                    var k = variableAt[64 * w + System.Numerics.BitOperations.Log2(bits)];
                    var (x, exponent) = (values[k], bits >> fields[k].Shift);
                    product *=
                        exponent == 1 ? x
                        : exponent == 2 ? x * x
                        : Math.Pow(x, exponent);
                    bits &= ~fields[k].Mask;
                }
            }
            sum += product;
        }
        return sum;
    }

    /// <summary>
    /// Substitutes for those of the <see cref="Variables"/> that have a value. The quotient may not be in lowest terms.
    /// </summary>
    public (Polynomial Numerator, Integer Denominator) AtNumbers(ReadOnlySpan<Rational?> values)
    {
        var (powers, kept, denominator) = (new List<ClearedPowers>(), new ulong[ExponentLayout.Words], (Integer)1);
        for (var k = 0; k < values.Length; k++)
        {
            if (values[k] is { } value)
                powers.Add(new(ExponentLayout.Fields[k], value.Parts.Numerator, value.Parts.Denominator, Degrees[k]));
            else
                kept[ExponentLayout.Fields[k].Word] |= ExponentLayout.Fields[k].Mask;
        }
        if (powers.Count == 0)
            return (this, 1);
        Budget.Spend(10 + (long)TermCount * (1 + powers.Count) / 2);
        var isNumber = powers.Count == values.Length;
        var list = new TermList(ExponentLayout, isNumber ? 0 : TermCount);
        var monomial = new ulong[kept.Length];
        var total = default(Integer);
        for (var term = 0; term < TermCount; term++)
        {
            var (coefficient, start) = (this[term], term * kept.Length);
            for (var k = 0; k < powers.Count && !coefficient.IsZero; k++)
                coefficient *= powers[k][powers[k].Field.Read(Monomials, start)];
            for (var w = 0; w < kept.Length; w++)
                monomial[w] = Monomials[start + w] & kept[w];
            if (isNumber)
                total += coefficient;
            else
                list.Add(monomial, 0, coefficient);
        }
        foreach (var power in powers)
            denominator *= power[0];
        return (isNumber ? Of(total) : list.Sum(), denominator);
    }

    /// <summary>n^e d^(degree - e) for each exponent e.</summary>
    private sealed class ClearedPowers(Field field, Integer n, Integer d, int degree)
    {
        private readonly Integer[] known = new Integer[Math.Min(degree, 255) + 1];

        public Field Field { get; } = field;

        public Integer this[int e] =>
            e < known.Length && !known[e].IsZero ? known[e]
            : e < known.Length ? known[e] = Compute(e)
            : Compute(e);

        private Integer Compute(int e) => n.Pow(e) * d.Pow(degree - e);
    }
}
