using EpiSymbolic.Algebra;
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
            ("wave_charpoly", [var x, var c]) => WavePolynomial(x, c, scope),
            ("wave_speed", []) => WaveSpeed(scope),
            ("hopf_point", [NameExpr p]) => HopfIn(p).Exact.Values[new(p.Name)] switch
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

    private RationalFunction WavePolynomial(Expr x, Expr speed, Scope scope)
    {
        var (at, mark, c) = (Scalar(x, scope), scope.Mark, Scalar(speed, scope));
        var (polynomial, guards) = TravellingWaves.CharacteristicPolynomial(model, Jacobian(scope), at, c);
        scope.Guard(guards, scope.ObligedSince(mark));
        return polynomial;
    }

    private RationalFunction WaveSpeed(Scope scope)
    {
        var dfe = scope.Mention(model.DiseaseFree.Required);
        var (speed, linearised) = (InvasionFront.Speed(model), JacobianAt(dfe));
        scope.Include(linearised);
        return scope.Include(speed, linearised.Obligations).Entries.Single();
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
