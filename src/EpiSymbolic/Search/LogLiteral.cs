using System.Numerics;
using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Search;

/// <summary>A real number by its sign and the logarithm of its size.</summary>
internal readonly record struct Coordinate(int Sign, double Log)
{
    public static Coordinate Of(double value) =>
        double.IsNaN(value) || value == 0 ? new(0, 0) : new(Math.Sign(value), Math.Log(Math.Abs(value)));
}

/// <summary>A literal laid out for evaluation in logarithms, which cannot overflow.</summary>
internal sealed class LogLiteral
{
    private const double Slack = 1e-14,
        Residual = 1e-7;
    private readonly Signs wanted;
    private readonly (int Sign, double Log, (int Variable, int Power)[] Factors)[] terms;
    private readonly long workOfAPass;

    public LogLiteral(Literal literal, Variable[] variables)
    {
        var p = literal.Polynomial;
        int[] places = [.. p.Variables.Select(variable => Array.IndexOf(variables, variable))];
        wanted = literal.Signs;
        Budget.Spend((30L + places.Length / 4) * p.TermCount);
        terms = new (int, double, (int, int)[])[p.TermCount];
        var factors = new (int Variable, int Power)[places.Length];
        for (var t = 0; t < terms.Length; t++)
        {
            var count = 0;
            for (var k = 0; k < places.Length; k++)
            {
                if (p.Exponent(t, k) is > 0 and var power)
                    factors[count++] = (places[k], power);
            }
            terms[t] = (p.CoefficientSign(t), BigInteger.Log(BigInteger.Abs(p.Coefficient(t))), factors[..count]);
        }
        workOfAPass = 2L * terms.Length + terms.Sum(term => (long)term.Factors.Length) / 3;
    }

    public bool IsEquation => wanted == Signs.Zero;

    /// <summary>
    /// 0 where the literal seems to hold; else the logarithm of the ratio of the terms against it to those for it.
    /// </summary>
    public double Deficit(Coordinate[] point)
    {
        var (positive, negative, _) = Sums(point);
        if (positive == 0 && negative == 0)
            return wanted.Allows(Signs.Zero) ? 0 : 100;
        var lead = Math.Clamp(Math.Log(positive) - Math.Log(negative), -700, 700);
        if (IsEquation)
            return Math.Max(0, Math.Abs(lead) - Residual);
        var margin =
            wanted == Signs.Nonzero ? Math.Abs(lead)
            : wanted.Allows(Signs.Positive) ? lead
            : -lead;
        return Math.Max(0, (wanted.Allows(Signs.Zero) ? -Slack : Slack) - margin);
    }

    /// <summary>
    /// The logarithm of the ratio of the terms for the literal to those against it, and its gradient.
    /// </summary>
    public (double Margin, double[] Slope) Tangent(Coordinate[] point, bool[] isFixed)
    {
        var slope = new double[point.Length];
        var (positive, negative, scale) = Sums(point);
        if (wanted == Signs.Nonzero || positive == 0 || negative == 0)
            return (0, slope);
        var turn = wanted.Allows(Signs.Positive) ? 1 : -1;
        Budget.Spend(2 * workOfAPass);
        foreach (var term in terms)
        {
            var (sign, log) = Value(term, point);
            var share = sign == 0 ? 0 : turn * sign * Math.Exp(log - scale) / (sign > 0 ? positive : negative);
            foreach (var (variable, power) in term.Factors)
                slope[variable] += isFixed[variable] ? 0 : power * share;
        }
        return (
            turn * Math.Log(positive / negative),
            [.. slope.Select(s => Math.Abs(s) < 1e-12 || !double.IsFinite(s) ? 0 : s)]
        );
    }

    private static (int Sign, double Log) Value(
        (int Sign, double Log, (int Variable, int Power)[] Factors) term,
        Coordinate[] point
    )
    {
        var (sign, log) = (term.Sign, term.Log);
        foreach (var (variable, power) in term.Factors)
        {
            sign *= (power & 1) == 0 ? point[variable].Sign * point[variable].Sign : point[variable].Sign;
            log += power * point[variable].Log;
        }
        return (sign, log);
    }

    private (double Positive, double Negative, double Scale) Sums(Coordinate[] point)
    {
        Budget.Spend(8 + workOfAPass);
        var (positive, negative, scale) = (0.0, 0.0, double.NegativeInfinity);
        foreach (var term in terms)
        {
            var (sign, log) = Value(term, point);
            if (sign != 0 && log > scale)
                (positive, negative, scale) = (positive * Math.Exp(scale - log), negative * Math.Exp(scale - log), log);
            if (sign > 0)
                positive += Math.Exp(log - scale);
            else if (sign < 0)
                negative += Math.Exp(log - scale);
        }
        return (positive, negative, scale);
    }
}
