using System.Globalization;
using System.Numerics;

namespace EpiSymbolic.Algebra;

/// <summary>
/// Writes a polynomial, expanded, in the language's syntax. Long ones are written in slices, on several threads.
/// </summary>
internal sealed class PolynomialText
{
    private const int TermsOfASlice = 8192;
    private const int ListedPowers = 64;
    private readonly Polynomial p;

    // For each bit of a monomial, its variable; and for each variable, "*x", "*x^2", ... as they come up.
    private readonly int[] variableAt;
    private readonly string?[][] powers;

    private PolynomialText(Polynomial p)
    {
        (this.p, variableAt, powers) = (p, p.ExponentLayout.VariableAtEachBit, new string?[p.Variables.Length][]);
        for (var k = 0; k < powers.Length; k++)
            powers[k] = new string?[Math.Min(ListedPowers, 1L << p.ExponentLayout.Fields[k].Width)];
    }

    public static string Of(Polynomial p) => p.IsConstant ? (p.IsZero ? "0" : p[0].ToString()) : Joined(Slices(p));

    /// <summary>Pieces of the text, in order.</summary>
    public static string[] Slices(Polynomial p)
    {
        if (p.IsConstant)
            return [Of(p)];
        var (text, slices, length) = (new PolynomialText(p), new string[(p.TermCount - 1) / TermsOfASlice + 1], 0L);
        if (slices.Length == 1)
            return [text.Slice(0, new Buffer())];
        SharedWork.For(
            slices.Length,
            () => new Buffer(),
            (k, buffer) =>
                Limits.CheckText(
                    Interlocked.Add(ref length, (slices[k] = text.Slice(k * TermsOfASlice, buffer)).Length)
                )
        );
        return slices;
    }

    private static string Joined(string[] slices) => slices is [var only] ? only : string.Concat(slices);

    private string Slice(int start, Buffer text)
    {
        var (monomials, words, fields) = (p.Monomials, p.ExponentLayout.Words, p.ExponentLayout.Fields);
        for (var term = start; term < Math.Min(start + TermsOfASlice, p.TermCount); term++)
        {
            text.Append(
                p.CoefficientSign(term) < 0 ? (term == 0 ? "-" : " - ")
                : term == 0 ? ""
                : " + "
            );
            var magnitude = p[term].Abs();
            var skipped = magnitude.IsOne ? 1 : 0;
            if (skipped == 0)
                text.Append(magnitude);
            for (var w = 0; w < words; w++)
            {
                for (var bits = monomials[term * words + w]; bits != 0; skipped = 0)
                {
                    var k = variableAt[64 * w + BitOperations.Log2(bits)];
                    text.Append(Power(k, (int)(bits >> fields[k].Shift)).AsSpan(skipped));
                    bits &= ~fields[k].Mask;
                }
            }
            if (skipped == 1)
                text.Append("1");
        }
        return text.Take();
    }

    private string Power(int k, int exponent) =>
        exponent < powers[k].Length
            ? powers[k][exponent] ??= Power(p.Variables[k], exponent)
            : Power(p.Variables[k], exponent);

    private static string Power(Variable x, int exponent) =>
        exponent == 1 ? "*" + x.Key
        : x is PowerAtom or RootAtom { Index: > 2 } ? $"*({x.Key})^{exponent}"
        : $"*{x.Key}^{exponent}";

    private sealed class Buffer
    {
        private char[] characters = new char[64];
        private int length;

        public void Append(ReadOnlySpan<char> text)
        {
            if (length + text.Length > characters.Length)
                Grow(text.Length);
            var target = characters.AsSpan(length, text.Length);
            for (var i = 0; i < target.Length; i++)
                target[i] = text[i];
            length += text.Length;
        }

        public void Append(Integer n)
        {
            if (
                n.Large is null
                && n.Small.TryFormat(characters.AsSpan(length), out var written, default, CultureInfo.InvariantCulture)
            )
                length += written;
            else
                Append(n.ToString());
        }

        public string Take()
        {
            (var text, length) = (new string(characters, 0, length), 0);
            return text;
        }

        private void Grow(int more)
        {
            Limits.CheckText(2L * (length + more));
            Array.Resize(ref characters, 2 * (length + more));
        }
    }
}
