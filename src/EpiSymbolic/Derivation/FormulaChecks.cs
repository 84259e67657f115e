using System.Numerics;
using EpiSymbolic.Algebra;
using EpiSymbolic.Numerics;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using MathNet.Numerics.LinearAlgebra;

namespace EpiSymbolic.Derivation;

/// <summary>
/// The relative error of each kind of derived object at one sample, against the equations as parsed. It is NaN where
/// the numerical route has no answer.
/// </summary>
internal sealed class FormulaChecks(Model model, Sample sample)
{
    private const double ClearOfTheAxis = 1e-4,
        Rounding = 1e-12;

    private readonly ParsedSystem system = sample.System(model);
    private readonly double[] state = sample.Of(model.States.Select(x => (RationalFunction)x));

    public double Rates(ImmutableArray<RationalFunction> rates) => Error(sample.Of(rates), system.Rates(state));

    public double Jacobian(Matrix jacobian, Point? at = null) =>
        Error(sample.Of(jacobian).Enumerate(), JacobianAt(at).Enumerate());

    /// <summary>The eigenvalues of the second compound are the sums of two eigenvalues.</summary>
    public double Compound(Matrix compound)
    {
        if (Eigenvalues(JacobianAt(null)) is not { } values || Eigenvalues(sample.Of(compound)) is not { } claimed)
            return double.NaN;
        return RootsError([.. values.SelectMany((a, i) => values.Skip(i + 1).Select(b => a + b))], z =>
            Product(claimed, z)
        );
    }

    /// <summary>
    /// The derivative of <paramref name="v"/> along solutions, against a difference quotient along the vector field.
    /// </summary>
    public double Rate(Expr v, RationalFunction rate)
    {
        var field = system.Rates(state);
        var gradient = Differences
            .Jacobian(x => [system.Value(v, x), x.Sum()], state, Enumerable.Range(0, state.Length))
            .Row(0);
        var scale = gradient.Zip(field, (slope, speed) => Math.Abs(slope * speed)).Sum();
        return Math.Abs(sample.Of(rate) - gradient.Zip(field, (slope, speed) => slope * speed).Sum())
            / Math.Max(scale, Rounding);
    }

    /// <summary>
    /// How far a step of Newton's method moves the point, and what it leaves of the rates where J is singular.
    /// </summary>
    public double Equilibrium(Point point)
    {
        var (x, jacobian) = (sample.Of(point.Coordinates), JacobianAt(point));
        if (!jacobian.Enumerate().All(double.IsFinite))
            return double.NaN;
        var rates = MathNet.Numerics.LinearAlgebra.Vector<double>.Build.Dense(system.Rates(x));
        // A little damping keeps rounding errors from being blown up along a line of equilibria.
        var damping =
            Math.Pow(1e-7 * Math.Max(jacobian.FrobeniusNorm(), 1e-100), 2)
            * Matrix<double>.Build.DenseIdentity(x.Length);
        var step = (jacobian.TransposeThisAndMultiply(jacobian) + damping).Solve(
            jacobian.TransposeThisAndMultiply(rates)
        );
        var size = Math.Max(x.Max(Math.Abs), Rounding);
        return Math.Max(
                step.InfinityNorm(),
                (rates - jacobian * step).InfinityNorm() / Math.Max(jacobian.InfinityNorm(), 1)
            ) / size;
    }

    public double NextGenerationMatrix(NextGeneration next, Matrix k) =>
        Split(next) is var (f, v) ? Error(sample.Of(k).Enumerate(), (f * v.Inverse()).Enumerate()) : double.NaN;

    public double ReproductionNumber(NextGeneration next, IEnumerable<RationalFunction> terms) =>
        Error([sample.Of(terms).Sum()], [SpectralRadius(next)]);

    public double Elasticity(NextGeneration next, Symbol p, RationalFunction formula)
    {
        double Logarithm(double h) =>
            Math.Log(new FormulaChecks(model, sample.With(p, sample.Values[p] * Math.Exp(h))).SpectralRadius(next));
        const double Step = 1.0 / 1024;
        double Quotient(double h) => (Logarithm(h) - Logarithm(-h)) / (2 * h);
        var (coarse, fine) = (Quotient(2 * Step), Quotient(Step));
        return Math.Abs(coarse - fine) > 1e-4
            ? double.NaN
            : Error([sample.Of(formula), 10], [(4 * fine - coarse) / 3, 10]);
    }

    public double CharacteristicPolynomial(Spectrum spectrum, Point? at) =>
        Eigenvalues(JacobianAt(at)) is { } values
            ? RootsError(values, z =>
                spectrum.Eigenvalues.Factors.Aggregate(Complex.One, (product, factor) =>
                    product * sample.Of(factor.Coefficients).Aggregate(Complex.Zero, (total, a) => total * z + a)
                )
            )
            : double.NaN;

    /// <summary>
    /// 0 if the conditions all hold exactly when every eigenvalue is in the left half-plane, and 1 if not.
    /// </summary>
    public double HurwitzSigns(Spectrum spectrum, Point? at)
    {
        var conditions = spectrum
            .Factors.SelectMany(factor => factor.Conditions)
            .Select(condition => condition.Value)
            .ToArray();
        if (conditions.Any(value => value is null) || Eigenvalues(JacobianAt(at)) is not { } values)
            return double.NaN;
        var (abscissa, signs) = (values.Max(value => value.Real), sample.Of(conditions!));
        return Math.Abs(abscissa) <= ClearOfTheAxis * values.Max(value => value.Magnitude)
            || !signs.All(double.IsFinite)
                ? double.NaN
            : signs.All(sign => sign > 0) == abscissa < 0 ? 0
            : 1;
    }

    private static double Error(IEnumerable<double> derived, IEnumerable<double> numerical)
    {
        var pairs = derived.Zip(numerical).ToArray();
        return pairs.All(pair => double.IsFinite(pair.First) && double.IsFinite(pair.Second))
            ? pairs.Max(pair => Math.Abs(pair.First - pair.Second))
                / Math.Max(pairs.Max(pair => Math.Abs(pair.Second)), ClearOfTheAxis)
            : double.NaN;
    }

    /// <summary>Compares values of the polynomial, which unlike multiple roots are well conditioned.</summary>
    private static double RootsError(Complex[] roots, Func<Complex, Complex> polynomial)
    {
        var size = Math.Max(roots.Max(root => root.Magnitude), 0.1);
        return new[] { Complex.FromPolarCoordinates(0.3 * size, 1), Complex.FromPolarCoordinates(1.5 * size, 2) }.Max(
            z => (polynomial(z) / Product(roots, z) - 1).Magnitude
        );
    }

    private static Complex Product(Complex[] roots, Complex z) =>
        roots.Aggregate(Complex.One, (product, root) => product * (z - root));

    private static Complex[]? Eigenvalues(Matrix<double> matrix)
    {
        Budget.Spend(2L * matrix.RowCount * matrix.RowCount * matrix.RowCount);
        return matrix.Enumerate().All(double.IsFinite) ? [.. matrix.Evd().EigenValues] : null;
    }

    private Matrix<double> JacobianAt(Point? at) => system.Jacobian(at is null ? state : sample.Of(at.Coordinates));

    private double SpectralRadius(NextGeneration next) =>
        Split(next) is var (f, v) ? NumericalThreshold.SpectralRadius(f, v) : double.NaN;

    /// <summary>
    /// F and V by differences: of the lines <c>new</c> as parsed, or of the inferred gains where there are none.
    /// </summary>
    private (Matrix<double> F, Matrix<double> V)? Split(NextGeneration next)
    {
        var (x, infected) = (sample.Of(next.Point.Coordinates), model.Infected);
        double[] Gains(double[] at) =>
            model.Syntax.NewInfections.IsEmpty
                ? (sample with { Values = sample.Values.SetItems(model.States.Zip(at, KeyValuePair.Create)) }).Of(
                    model.NewInfections
                )
                :
                [
                    .. infected.Select(i =>
                        model
                            .Syntax.NewInfections.Where(line => line.Name == model.States[i].Name)
                            .Sum(line => system.Value(line.Value, at))
                    ),
                ];
        var both = Differences.Jacobian(
            at => [.. Gains(at), .. system.Rates(at) is var rates ? infected.Select(i => rates[i]) : []],
            x,
            infected
        );
        var f = both.SubMatrix(0, infected.Length, 0, infected.Length);
        var j = both.SubMatrix(infected.Length, infected.Length, 0, infected.Length);
        // Where F dwarfs V, their difference has lost its digits.
        return both.Enumerate().All(double.IsFinite) && f.InfinityNorm() * (f - j).Inverse().InfinityNorm() < 1e4
            ? (f, f - j)
            : null;
    }
}
