using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Systems;

// The points and quantities that the language derives from the equations.
internal sealed partial class Evaluator
{
    private Value Builtin(BuiltinExpr e, Scope scope) =>
        (e.Name, e.Arguments) switch
        {
            (Point.DiseaseFreeName, []) => new PointValue(scope.Mention(model.DiseaseFree.Required)),
            (Point.EndemicName, []) => new PointValue(scope.Mention(model.Endemic)),
            ("ngm", []) => new MatrixValue(NextGenerationIn(scope).K),
            ("jacobian", []) => new MatrixValue(Jacobian(scope)),
            ("compound", []) when model.States.Length < 2 => throw model.Error(
                e.Place,
                "A second compound needs two states or more."
            ),
            ("compound", []) => new MatrixValue(Jacobian(scope).SecondCompound()),
            ("eigenvalues", []) => new MultisetValue(MonicPolynomial.OfBlocks(Jacobian(scope))),
            ("diff", [var u, NameExpr x]) => Derivative(u, x, scope),
            _ => new ScalarValue(
                Elementary(e, scope)
                    ?? Quantity(e, scope)
                    ?? DynamicQuantity(e, scope)
                    ?? throw model.Error(e.Place, $"{ExprText.Write(e)} is not a quantity that has a value.")
            ),
        };

    private RationalFunction? Quantity(BuiltinExpr e, Scope scope) =>
        (e.Name, e.Arguments) switch
        {
            ("R0", []) => ReproductionNumber(scope),
            ("charpoly", [var x]) when Scalar(x, scope) is var at => RationalFunction.Product(
                MonicPolynomial.OfBlocks(Jacobian(scope)).Select(factor => factor.At(at))
            ),
            ("coefficient", [var k]) => Jacobian(scope)
                .CharacteristicCoefficient(Whole(k, scope, 0, model.States.Length)),
            ("hurwitz", [var k]) when Whole(k, scope, 1, model.States.Length) is var order => Hurwitz.Determinant(
                Jacobian(scope).CharacteristicCoefficients(),
                order
            ),
            ("root", [var p, var k]) => Root(p, k, scope),
            ("unstable_dimension", []) => UnstableDimension.Of(Jacobian(scope)),
            ("det", [var m]) => Square(ValueOf(m, scope), m).Determinant(),
            ("trace", [var m]) => Square(ValueOf(m, scope), m).Trace(),
            ("rate", [var v]) => Rate(v, scope),
            ("dulac", [var b]) => Dulac(b, scope),
            ("elasticity", [var u, NameExpr p]) => Elasticity(u, p, scope),
            _ => null,
        };

    /// <summary>The real roots in order, of a polynomial in x with numbers for coefficients.</summary>
    private RationalFunction Root(Expr polynomial, Expr index, Scope scope)
    {
        var read = Within(new(null) { Formals = ["x"] }, inner => new ScalarValue(Scalar(polynomial, inner)));
        var roots = RealRoots.Of(read.Scalar.Numerator, Formal("x"));
        var root = roots[Whole(index, scope, 1, roots.Length) - 1];
        Formula There(Formula formula) => formula.Substitute(Formal("x"), root);
        scope.Include(read with { Guards = There(read.Guards), Obligations = There(read.Obligations) });
        return root;
    }

    private NextGeneration NextGenerationIn(Scope scope)
    {
        var next = model.NextGeneration ?? throw NextGeneration.Missing(model);
        scope.Mention(next.Point);
        scope.Guard(next.Guards, next.Point.Obligations);
        return next;
    }

    private RationalFunction ReproductionNumber(Scope scope)
    {
        var next = NextGenerationIn(scope);
        var (value, obligations) = next.SpectralRadius;
        var known = next.Point.Guards & next.Guards;
        var divisors = value.DenominatorFactors.Factors.Select(f => f.Factor).Where(f => !Domain.Excludes(known, f));
        scope.Oblige(obligations & model.Unproved(Formula.All(divisors.Select(f => Formula.Nonzero(f))), known));
        return value;
    }
}
