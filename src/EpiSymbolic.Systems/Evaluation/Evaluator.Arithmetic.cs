using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Systems;

// Arithmetic on scalars, tuples and matrices, and the elementary functions.
internal sealed partial class Evaluator
{
    private const int LargestMatrixPower = 1000;

    private Value Sum(SumExpr e, Scope scope)
    {
        Value[] terms = [.. e.Terms.Select(term => ValueOf(term, scope))];
        if (terms.FirstOrDefault(term => term.Kind != terms[0].Kind || term is MultisetValue) is { } odd)
            throw model.Error(e.Place, $"This adds {odd.Kind} to {terms[0].Kind}.");
        if (terms[0] is MatrixValue)
            return new MatrixValue(terms.Select(term => ((MatrixValue)term).Matrix).Aggregate((a, b) => a + b));
        var entries = terms.Select(term => term.Entries.ToArray()).ToArray();
        ImmutableArray<RationalFunction> sums =
        [
            .. entries[0].Select((_, k) => RationalFunction.Sum(entries.Select(term => term[k]))),
        ];
        return terms[0] is ScalarValue ? new ScalarValue(sums[0]) : new TupleValue(sums);
    }

    private Value Scaled(Value value, RationalFunction factor, Expr source) =>
        value is MultisetValue
            ? throw model.Error(source.Place, "There is no arithmetic on multisets.")
            : value.Map(entry => entry * factor);

    private Value Product(ProductExpr e, Scope scope)
    {
        var isScalar = e.Factors.Select(factor => ValueOf(factor, scope)).ToLookup(value => value is ScalarValue);
        var scalar = RationalFunction.Product(isScalar[true].Select(value => ((ScalarValue)value).Value));
        return isScalar.Contains(false)
            ? Scaled(isScalar[false].Aggregate((a, b) => Times(a, b, e)), scalar, e)
            : new ScalarValue(scalar);
    }

    private Value Times(Value left, Value right, Expr source)
    {
        if (left is MatrixValue a && right is MatrixValue b && a.Matrix.Columns == b.Matrix.Rows)
            return new MatrixValue(a.Matrix * b.Matrix);
        if (
            left is not MatrixValue { Matrix: var m }
            || right is not (TupleValue or PointValue)
            || right.Entries.Count() != m.Columns
        )
            throw model.Error(source.Place, $"This multiplies {left.Kind} by {right.Kind}.");
        return new TupleValue([
            .. Enumerable
                .Range(0, m.Rows)
                .Select(i => RationalFunction.Sum(right.Entries.Select((x, j) => m[i, j] * x))),
        ]);
    }

    private Value Quotient(QuotientExpr e, Scope scope) =>
        Scaled(ValueOf(e.Numerator, scope), Reciprocal(e.Denominator, scope), e);

    /// <summary>Divides factor by factor, which keeps the guards small and spares the kernel a factorisation.</summary>
    private RationalFunction Reciprocal(Expr e, Scope scope)
    {
        if (e is ProductExpr product)
            return RationalFunction.Product(product.Factors.Select(factor => Reciprocal(factor, scope)).ToArray());
        return 1 / Guarded(e, Signs.Nonzero, scope);
    }

    private Value Power(PowerExpr e, Scope scope)
    {
        var (mark, value, exponent) = (scope.Mark, ValueOf(e.Base, scope), Scalar(e.Exponent, scope));
        if (value is MatrixValue)
            return new MatrixValue(MatrixPower(Square(value, e.Base), e.Exponent, scope, scope.ObligedSince(mark)));
        var @base = Scalar(value, e.Base);
        scope.Guard(Formula.RealPower(@base, exponent), scope.ObligedSince(mark));
        var power = exponent.IsZero ? RationalFunction.One : RationalFunction.Power(@base, exponent);
        return new ScalarValue(scope.At is null ? power : model.Simplify(power, scope.At.Guards));
    }

    private Matrix MatrixPower(Matrix matrix, Expr power, Scope scope, Formula exact)
    {
        var exponent = Whole(power, scope, -LargestMatrixPower, LargestMatrixPower);
        if (exponent < 0)
            scope.Guard(Formula.Nonzero(matrix.Determinant()), exact);
        var factor = exponent < 0 ? matrix.Inverse() ?? throw new DivideByZeroException() : matrix;
        return Enumerable.Repeat(factor, Math.Abs(exponent)).Aggregate(Matrix.Identity(matrix.Rows), (a, b) => a * b);
    }

    private Matrix Square(Value value, Expr source) =>
        value is MatrixValue { Matrix: var matrix } && matrix.Rows == matrix.Columns
            ? matrix
            : throw model.Error(
                source.Place,
                $"A square matrix is needed here, but {ExprText.Write(source)} is {value.Kind}."
            );

    private int Whole(Expr e, Scope scope, int least, int most) =>
        Scalar(e, scope).AsRational is { IsInteger: true } number && number >= least && number <= most
            ? (int)number.Numerator
            : throw model.Error(e.Place, $"A whole number from {least} to {most} is needed here.");

    private MatrixValue MatrixOf(MatrixExpr e, Scope scope)
    {
        if (e.Rows.Any(row => row.Length != e.Rows[0].Length))
            throw model.Error(e.Place, "The rows of this matrix differ in length.");
        var entries = e.Rows.Select(row => row.Select(entry => Scalar(entry, scope)).ToArray()).ToArray();
        return new(new(entries.Length, entries[0].Length, (i, j) => entries[i][j]));
    }

    private RationalFunction Entry(EntryExpr e, Scope scope) =>
        (ValueOf(e.Target, scope), e.Indices) switch
        {
            (MatrixValue { Matrix: var m }, [var i, var j]) => m[
                Whole(i, scope, 1, m.Rows) - 1,
                Whole(j, scope, 1, m.Columns) - 1
            ],
            ((TupleValue or PointValue) and var tuple, [var i]) => tuple.Entries.ElementAt(
                Whole(i, scope, 1, tuple.Entries.Count()) - 1
            ),
            var (other, _) => throw model.Error(e.Place, $"These indices do not fit {other.Kind}."),
        };

    private RationalFunction? Elementary(BuiltinExpr e, Scope scope) =>
        (e.Name, e.Arguments) switch
        {
            ("sqrt", [var u]) => SquareRoot(u, scope),
            ("exp", [var u]) => RationalFunction.Exp(Scalar(u, scope)),
            ("log" or "ln", [var u]) => RationalFunction.Log(Guarded(u, Signs.Positive, scope)),
            ("abs", [var u]) => RationalFunction.Abs(Scalar(u, scope)),
            ("min", [_, ..]) => RationalFunction.Min([.. e.Arguments.Select(u => Scalar(u, scope))]),
            ("max", [_, ..]) => RationalFunction.Max([.. e.Arguments.Select(u => Scalar(u, scope))]),
            _ => null,
        };

    /// <summary>An operand that must have one of these signs.</summary>
    private RationalFunction Guarded(Expr e, Signs signs, Scope scope)
    {
        var (mark, value) = (scope.Mark, Scalar(e, scope));
        scope.Guard(Formula.Sign(value, signs), scope.ObligedSince(mark));
        return value;
    }

    private RationalFunction SquareRoot(Expr e, Scope scope)
    {
        if (scope.FormalRoots is not { } roots)
            return RationalFunction.Sqrt(Guarded(e, Signs.Nonnegative, scope));
        var radicand = Scalar(e, scope);
        if (model.Signs.Of(radicand)?.Within(Signs.Nonnegative) == true)
            return RationalFunction.Sqrt(radicand);
        if (!roots.Contains(radicand))
            roots.Add(radicand);
        return FormalRoot(roots.IndexOf(radicand));
    }

    private static Symbol FormalRoot(int index) => new($"$root{index}");

    /// <summary>
    /// Eigenvalues may be complex, so a pair such as (-a ± sqrt(d))/2 is read as the roots of its quadratic, whatever
    /// the sign of d. Square roots that do not pair off are real.
    /// </summary>
    private MultisetValue Multiset(MultisetExpr e, Scope scope)
    {
        var formal = scope.WithFormalRoots();
        var items = e.Items.Select(item => Scalar(item, formal)).ToList();
        var notes = formal.Holding(new TupleValue([.. items]));
        Symbol[] roots = [.. formal.FormalRoots!.Select((_, index) => FormalRoot(index))];
        var isEntangled = (notes.Guards & notes.Obligations).Symbols.Intersect(roots).Any();
        if (isEntangled || Paired(items, roots, formal.FormalRoots!) is not { } factors)
            return new([.. e.Items.Select(item => MonicPolynomial.WithRoot(Scalar(item, scope)))]);
        scope.Include(notes);
        return new(factors);
    }

    private static ImmutableArray<MonicPolynomial>? Paired(
        List<RationalFunction> items,
        Symbol[] roots,
        List<RationalFunction> radicands
    )
    {
        var factors = ImmutableArray.CreateBuilder<MonicPolynomial>();
        while (items is [var item, ..])
        {
            items.RemoveAt(0);
            if (roots.FirstOrDefault(item.DependsOn) is not { } root)
            {
                factors.Add(MonicPolynomial.WithRoot(item));
                continue;
            }
            var (slope, radicand) = (item.Derivative(root), radicands[Array.IndexOf(roots, root)]);
            var centre = item - slope * root;
            if (
                new[] { slope, centre, radicand }.Any(part => roots.Any(part.DependsOn))
                || !items.Remove(centre - slope * root)
            )
                return null;
            factors.Add(new([RationalFunction.One, -2 * centre, centre * centre - slope * slope * radicand]));
        }
        return factors.ToImmutable();
    }
}
