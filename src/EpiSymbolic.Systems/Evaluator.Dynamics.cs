using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Systems;

// The quantities of bifurcations, noise and space.
internal sealed partial class Evaluator
{
    private readonly Dictionary<Symbol, HopfPoint> hopfPoints = [];

    private RationalFunction? DynamicQuantity(BuiltinExpr e, Scope scope) =>
        (e.Name, e.Arguments) switch
        {
            ("ito", [var v]) => Generator(v, scope),
            ("wave_charpoly", [var x, var c]) => WavePolynomial(Scalar(x, scope), Scalar(c, scope), scope),
            ("wave_speed", []) => WaveSpeed(scope),
            ("hopf_point", [NameExpr p]) => HopfIn(p).Locus.Values[new(p.Name)] switch
            {
                var value when value.Atoms.Any(atom => atom is ComputedAtom) => new ComputedAtom(
                    ExprText.Write(e),
                    bits => Constants.Enclose(value, bits)
                ),
                var exact => exact,
            },
            ("hopf_period", [NameExpr p]) when HopfIn(p) is var hopf => hopf.Frequency is { } omega
                ? 2 * RationalFunction.Pi / omega
                : new ComputedAtom(ExprText.Write(e), bits =>
                    Interval.Pi(bits).Scaled(1) / (hopf.EncloseFrequency(bits) is { Sign: > 0 } w ? w : null)
                ),
            ("lyapunov_coefficient", [NameExpr p]) => new ComputedAtom(
                ExprText.Write(e),
                HopfIn(p).EncloseLyapunovCoefficient
            ),
            _ => null,
        };

    private RationalFunction Generator(Expr v, Scope scope)
    {
        var defined = Formula.All(model.Noises.Select(noise => noise.Guards));
        scope.Guard(scope.At?.At(defined) ?? defined);
        return AlongTheFlow(v, scope, function => Ito.Generator(model, function));
    }

    private RationalFunction WavePolynomial(RationalFunction x, RationalFunction c, Scope scope)
    {
        var (polynomial, guards) = TravellingWaves.CharacteristicPolynomial(model, Jacobian(scope), x, c);
        scope.Guard(guards);
        return polynomial;
    }

    private RationalFunction WaveSpeed(Scope scope)
    {
        scope.Mention(model.DiseaseFree.Required);
        return scope.Include(InvasionFront.Speed(model)).Entries.Single();
    }

    /// <summary>
    /// A speed with no closed form moves with a parameter. The dispersion relation is level in the steepness there, so
    /// how that moves does not matter to the first derivative (the envelope theorem).
    /// </summary>
    private RationalFunction ThroughWaveSpeed(RationalFunction u, Symbol parameter)
    {
        var speed = InvasionFront.SpeedLetter;
        if (u.DependsOn(InvasionFront.Steepness))
            throw new NoValueException("A speed that has no closed form is differentiated only once.");
        if (!u.DependsOn(speed))
            return RationalFunction.Zero;
        var dispersion = InvasionFront.Of(model).Single().Dispersion;
        return -u.Derivative(speed) * dispersion.Derivative(parameter) / dispersion.Derivative(speed);
    }

    private HopfPoint HopfIn(NameExpr name)
    {
        if (!model.Syntax.Parameters.Any(p => p.Name == name.Name))
            throw model.Error(name.Place, $"{name.Name} is not a parameter.");
        var parameter = new Symbol(name.Name);
        return hopfPoints.TryGetValue(parameter, out var known)
            ? known
            : hopfPoints[parameter] = HopfSearch.Nearest(model, parameter);
    }
}
