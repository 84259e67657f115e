namespace EpiSymbolic.Syntax;

/// <summary>
/// Finds the kind of each formula (scalar, tuple, matrix or multiset), and refuses those that have none.
/// </summary>
internal sealed class ShapeChecker(ModelSyntax model, DiagnosticLog log)
{
    private readonly Dictionary<string, Shape> ofName = model
        .Lets.Concat(model.Points)
        .ToDictionary(let => let.Name, _ => default(Shape));
    private readonly HashSet<string> states = [.. model.States.Select(state => state.Name)];
    private readonly HashSet<string> parameters = [.. model.Parameters.Select(parameter => parameter.Name)];

    private int Order => model.States.Length;

    public void Define(Assignment definition) => ofName[definition.Name] = Of(definition.Value);

    public void RequireScalar(Expr expr)
    {
        if (Of(expr) is var shape && !shape.Fits(Shape.Scalar))
            throw log.Failure(expr.Place, $"a scalar is needed here, and this is {shape}", FixFor(shape));
    }

    public void RequirePoint(Expr expr)
    {
        // With one state, (a) is both a scalar and a point.
        if (
            Of(expr) is var shape
            && !shape.Fits(new Shape(ShapeKind.Tuple, Order))
            && !(Order == 1 && shape == Shape.Scalar)
        )
        {
            var coordinates = string.Join(", ", model.States.Take(12).Select(state => state.Name));
            throw log.Failure(
                expr.Place,
                $"a point with {Order} coordinates is needed here, and this is {shape}",
                $"A point is dfe, endemic, a declared point, or a tuple for ({coordinates})."
            );
        }
    }

    public void Check(Statement statement)
    {
        if (statement is Relation relation)
        {
            for (var i = 0; i < relation.Comparisons.Length; i++)
                Compare(relation.Operands[i], relation.Comparisons[i], relation.Operands[i + 1]);
        }
        else if (statement is PredicateCall call)
        {
            CheckArguments(Builtins.Find(call.Name)!, call.Arguments);
            foreach (var condition in call.Set)
                Check(condition);
        }
    }

    public Shape Of(Expr expr) =>
        expr switch
        {
            NameExpr name => ofName.GetValueOrDefault(name.Name, IsScalar(name.Name) ? Shape.Scalar : default),
            NegationExpr negation => Arithmetic(negation.Operand),
            SumExpr sum => sum.Terms.Skip(1).Aggregate(Arithmetic(sum.Terms[0]), Add),
            ProductExpr product => product.Factors.Skip(1).Aggregate(Arithmetic(product.Factors[0]), Multiply),
            QuotientExpr quotient => Scalars([quotient.Denominator], Arithmetic(quotient.Numerator)),
            PowerExpr power => Scalars([power.Exponent], OfBase(power.Base)),
            BuiltinExpr builtin => OfBuiltin(builtin),
            TupleExpr tuple => Scalars(tuple.Items, new Shape(ShapeKind.Tuple, tuple.Items.Length)),
            MultisetExpr multiset => Scalars(multiset.Items, new Shape(ShapeKind.Multiset)),
            MatrixExpr matrix => Scalars(
                matrix.Children(),
                new Shape(ShapeKind.Matrix, matrix.Rows.Length, matrix.Rows[0].Length)
            ),
            EntryExpr entry => OfEntry(entry),
            CoordinateExpr coordinate => AtPoint(coordinate.Point, Shape.Scalar),
            AtExpr at => AtPoint(at.Point, Of(at.Body)),
            _ => Scalars(expr.Children(), Shape.Scalar),
        };

    // After an error, a name may be one that is unknown or whose definition could not be read.
    private bool IsScalar(string name) => states.Contains(name) || parameters.Contains(name) || !log.HasErrors;

    private Shape OfBase(Expr operand) =>
        Arithmetic(operand) is var shape && shape.Rows == shape.Columns
            ? shape
            : throw log.Failure(operand.Place, $"{shape} cannot be raised to a power");

    private static string? FixFor(Shape shape) =>
        shape.Kind switch
        {
            ShapeKind.Matrix => "Take an entry, M[1, 2], or det(M) or trace(M).",
            ShapeKind.Tuple => "Take a coordinate, as in dfe.S. Write decimals with a point.",
            ShapeKind.Multiset => "Braces make a multiset. Group with ( ) or [ ].",
            _ => null,
        };

    private Shape Scalars(ImmutableArray<Expr> items, Shape result)
    {
        foreach (var item in items)
            RequireScalar(item);
        return result;
    }

    private Shape AtPoint(Expr point, Shape result)
    {
        RequirePoint(point);
        return result;
    }

    private Shape Arithmetic(Expr operand) =>
        Of(operand) is var shape && shape.Kind != ShapeKind.Multiset
            ? shape
            : throw log.Failure(operand.Place, "there is no arithmetic on a multiset", FixFor(shape));

    private Shape Add(Shape left, Expr term) =>
        Arithmetic(term) is var right && left.Fits(right)
            ? right
            : throw log.Failure(term.Place, $"{right} cannot be added to {left}");

    private Shape Multiply(Shape left, Expr factor) =>
        (left, Arithmetic(factor)) switch
        {
            ({ Kind: ShapeKind.Unknown }, _) or (_, { Kind: ShapeKind.Unknown }) => default,
            ({ Kind: ShapeKind.Scalar }, var right) => right,
            (_, { Kind: ShapeKind.Scalar }) => left,
            ({ Kind: ShapeKind.Matrix }, var right) when Shape.Agree(left.Columns, right.Rows) => right with
            {
                Rows = left.Rows,
            },
            var (_, right) => throw log.Failure(factor.Place, $"{left} cannot be multiplied by {right}"),
        };

    private Shape OfEntry(EntryExpr entry)
    {
        var shape = Of(entry.Target);
        if (shape.Kind == ShapeKind.Unknown)
            return Shape.Scalar;
        int[] sizes = shape.Kind switch
        {
            ShapeKind.Matrix => [shape.Rows, shape.Columns],
            ShapeKind.Tuple => [shape.Rows],
            _ => [],
        };
        if (sizes.Length != entry.Indices.Length)
            throw log.Failure(
                entry.Place,
                $"{shape} has no entry with {entry.Indices.Length} indices",
                "An entry of a matrix is M[1, 2]."
            );
        foreach (var (index, size) in entry.Indices.Zip(sizes))
            RequireWhole(index, 1, size == 0 ? Order : size);
        return Shape.Scalar;
    }

    private void RequireWhole(Expr expr, int least, int most)
    {
        // The value of a let, such as a family's size, is checked where it is computed.
        if (expr.Mentions().Any() && expr.Mentions().All(ofName.ContainsKey))
            RequireScalar(expr);
        else if (expr.Constant() is not { IsInteger: true } value || value < least || value > most)
            throw log.Failure(expr.Place, $"a whole number from {least} to {most} is needed here");
    }

    private Shape OfBuiltin(BuiltinExpr call)
    {
        CheckArguments(Builtins.Find(call.Name)!, call.Arguments);
        var pairs = Order * (Order - 1) / 2;
        return call.Name switch
        {
            "dfe" or "endemic" => new Shape(ShapeKind.Tuple, Order),
            "jacobian" => new Shape(ShapeKind.Matrix, Order, Order),
            "compound" => new Shape(ShapeKind.Matrix, pairs, pairs),
            "ngm" => new Shape(ShapeKind.Matrix, model.Infected.Length, model.Infected.Length),
            "eigenvalues" => new Shape(ShapeKind.Multiset),
            "diff" => Arithmetic(call.Arguments[0]),
            _ => Shape.Scalar,
        };
    }

    private void CheckArguments(Builtin builtin, ImmutableArray<Expr> arguments)
    {
        foreach (var (i, argument) in arguments.Index())
        {
            var name = (argument as NameExpr)?.Name ?? "";
            switch (builtin.Arguments[Math.Min(i, builtin.Arguments.Length - 1)])
            {
                case 's' or '+':
                    RequireScalar(argument);
                    break;
                case 'P':
                    RequirePoint(argument);
                    break;
                case 'k':
                    RequireWhole(argument, builtin.Name == "coefficient" ? 0 : 1, Order);
                    break;
                case 'M'
                    when Of(argument) is { Kind: not ShapeKind.Unknown } shape
                        && (shape.Kind != ShapeKind.Matrix || shape.Rows != shape.Columns):
                    throw log.Failure(
                        argument.Place,
                        $"'{builtin.Name}' needs a square matrix, and this is {shape}",
                        $"For example: {builtin.Usage}"
                    );
                case 'p' when !parameters.Contains(name):
                    throw log.Failure(
                        argument.Place,
                        $"'{builtin.Name}' needs the name of a parameter",
                        $"For example: {builtin.Usage}"
                    );
                case 'x' when name == "" || ofName.ContainsKey(name):
                    throw log.Failure(
                        argument.Place,
                        $"'{builtin.Name}' needs the name of a state or a parameter here",
                        $"For example: {builtin.Usage}"
                    );
            }
            if (i == 0 && builtin.Name is "charpoly" or "wave_charpoly" && states.Contains(name))
                throw log.Failure(
                    argument.Place,
                    $"'{name}' is a state, so it cannot be the polynomial's variable",
                    "Use any unused name."
                );
        }
    }

    private void Compare(Expr left, Comparison comparison, Expr right)
    {
        if (comparison is not (Comparison.Equal or Comparison.NotEqual or Comparison.Approximately))
        {
            Scalars([left, right], default);
            return;
        }
        var (a, b) = (Of(left), Of(right));
        if (
            !a.Fits(b)
            && !(
                Order == 1
                && (a.Kind, b.Kind) is (ShapeKind.Tuple, ShapeKind.Scalar) or (ShapeKind.Scalar, ShapeKind.Tuple)
            )
        )
            throw log.Failure(
                right.Place,
                $"{a} cannot be compared with {b}",
                a.Kind == ShapeKind.Multiset ? "A multiset is written {a, b, b}." : null
            );
        if (comparison == Comparison.Approximately && !IsWrittenOut(right))
            throw log.Failure(
                right.Place,
                "the right side of '~' must be written in digits, which give its precision",
                "For example: R0 ~ 7.42"
            );
    }

    private static bool IsWrittenOut(Expr expr) =>
        expr is NumberExpr
        || (expr is NegationExpr or TupleExpr or MatrixExpr or MultisetExpr && expr.Children().All(IsWrittenOut));
}
