using System.Numerics;
using EpiSymbolic.Algebra;

namespace EpiSymbolic.Systems;

/// <summary>
/// Encloses the coefficients of the normal form at an equilibrium that has the eigenvalues ±iω, by the projection
/// formulas of Kuznetsov (2004, section 5.4). The eigenvector q has length 1, and the left one v has v·q = 1.
/// </summary>
internal sealed class NormalForm
{
    private readonly ImmutableArray<RationalFunction> rates;
    private readonly ImmutableArray<Symbol> states;
    private readonly Func<RationalFunction, Interval> enclose;
    private readonly Interval omega;
    private readonly Interval[][] jacobian;
    private readonly ComplexInterval[] q,
        v;

    private NormalForm(ReducedSystem system, Func<RationalFunction, Interval> enclose, Interval omega)
    {
        (rates, states, this.enclose, this.omega) = (system.Rates, system.States, enclose, omega);
        jacobian = [.. rates.Select((_, i) => states.Select((_, j) => enclose(system.Jacobian[i, j])).ToArray())];
        var right = ComplexInterval.NullVector(Shifted(omega), states.Length);
        var length = right.Aggregate(default(Interval), (sum, entry) => sum + entry.SquaredSize).Root(2);
        q = [.. right.Select(entry => entry / length)];
        var left = ComplexInterval.NullVector((i, j) => Shifted(omega)(j, i), states.Length);
        var overlap = ComplexInterval.Dot(left, q);
        v = [.. left.Select(entry => entry / overlap)];
    }

    /// <summary>A quantity of the normal form; null if this precision cannot show that it is defined.</summary>
    public static Interval? Enclose(
        ReducedSystem system,
        ExactValues exact,
        Interval? omega,
        int bits,
        Func<NormalForm, Interval> quantity
    )
    {
        try
        {
            Interval At(RationalFunction value) => exact.Enclose(value, bits) ?? throw new DivideByZeroException();
            return omega is { } frequency ? quantity(new(system, At, frequency)) : null;
        }
        catch (DivideByZeroException)
        {
            return null;
        }
    }

    /// <summary>Negative where the cycles that are born attract within the centre manifold.</summary>
    public Interval FirstLyapunovCoefficient()
    {
        ComplexInterval[] conjugate = [.. q.Select(entry => entry.Conjugate)];
        var mean = ComplexInterval.Solve(Shifted(default), Derivative(states, q, conjugate));
        var harmonic = ComplexInterval.Solve(Shifted(omega.Scaled(1)), Derivative(states, q, q));
        Interval Projected(params ComplexInterval[][] directions) =>
            ComplexInterval.Dot(v, Derivative(states, directions)).Real;
        return (Projected(q, q, conjugate) + Projected(q, mean).Scaled(1) + Projected(conjugate, harmonic))
            / omega.Scaled(1);
    }

    /// <summary>
    /// The derivative of the pair's real part by a parameter, along the equilibrium that moves with it.
    /// </summary>
    public Interval CrossingSpeed(Symbol parameter)
    {
        var drift = ComplexInterval.Solve(
            Shifted(default),
            [.. rates.Select(f => (ComplexInterval)enclose(f.Derivative(parameter)))]
        );
        return ComplexInterval
            .Dot(v, Derivative(states.Add(parameter), [.. q, default], [.. drift, Interval.Of(BigInteger.One, 0)]))
            .Real;
    }

    /// <summary>i times the frequency, less the Jacobian.</summary>
    private Func<int, int, ComplexInterval> Shifted(Interval frequency) =>
        (i, j) => new(-jacobian[i][j], i == j ? frequency : default);

    /// <summary>The multilinear form of the rates' derivatives, of the order of the number of directions.</summary>
    private ComplexInterval[] Derivative(ImmutableArray<Symbol> variables, params ComplexInterval[][] directions)
    {
        ComplexInterval Along(RationalFunction f, int order) =>
            order == directions.Length
                ? enclose(f)
                : variables
                    .Index()
                    .Where(x => f.DependsOn(x.Item))
                    .Aggregate(default(ComplexInterval), (sum, x) =>
                        sum + directions[order][x.Index] * Along(f.Derivative(x.Item), order + 1)
                    );
        return [.. rates.Select(f => Along(f, 0))];
    }
}
