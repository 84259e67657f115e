using EpiSymbolic.Syntax;

namespace EpiSymbolic.Tests.Soundness;

/// <summary>The entries of a scalar, tuple or matrix, or the coefficients of a multiset's polynomial.</summary>
internal sealed record Table(Node[] Entries, int Columns = 1)
{
    public Node this[int i, int j] => Entries[i * Columns + j];

    public static implicit operator Table(Node scalar) => new([scalar]);

    public static Table Square(int n, Func<int, int, Node> entry) =>
        new([.. Enumerable.Range(0, n * n).Select(k => entry(k / n, k % n))], n);

    public Table Map(Func<Node, Node> change) => this with { Entries = [.. Entries.Select(change)] };
}

/// <summary>
/// Reads a file's expressions as <see cref="Node"/>s, by the definitions of the language reference. What only a search
/// can find (<c>R0</c>, <c>dfe.S</c>, <c>endemic.S</c>) is a variable of that name. Throws
/// <see cref="NotSupportedException"/> for the rest.
/// </summary>
internal sealed class Reading
{
    private readonly ModelSyntax syntax;
    private readonly Func<string, Node[], Node> unknownFunction;
    private readonly Dictionary<string, Assignment> definitions;
    private readonly Dictionary<string, Table> known = [];

    public Reading(ModelSyntax syntax, WithClause with, Func<string, Node[], Node> unknownFunction)
    {
        (this.syntax, this.unknownFunction) = (syntax, unknownFunction);
        States = [.. syntax.States.Select(state => state.Name)];
        definitions = syntax
            .Lets.Concat(syntax.Points)
            .Concat(with.Assignments)
            .GroupBy(a => a.Name)
            .ToDictionary(g => g.Key, g => g.Last());
        // A parameter that has a number stays a variable, so that it can be differentiated by.
        Numbers = with
            .Assignments.Select(a => definitions[a.Name])
            .Distinct()
            .Where(a => a.Arguments.IsDefaultOrEmpty && a.Value.Constant() is not null)
            .ToDictionary(a => a.Name, a => a.Value.Constant()!.Value.ToDouble());
        Free = [.. syntax.Parameters.Where(p => !definitions.ContainsKey(p.Name))];
        Rates = [.. syntax.States.Select(state => Scalar(state.Rate))];
        Jacobian = Table.Square(States.Length, (i, j) => Rates[i].Derivative(States[j]));
    }

    public ModelSyntax Syntax => syntax;
    public string[] States { get; }
    public Dictionary<string, double> Numbers { get; }
    public ParameterSyntax[] Free { get; }
    public Node[] Rates { get; }
    public Table Jacobian { get; }

    public Node Scalar(Expr e) => Read(e).Entries.Single();

    public Node Rate(Node v) => Node.Sum(States.Select((x, i) => Node.Times(v.Derivative(x), Rates[i])));

    public Table At(Table value, Expr? point)
    {
        if (point is null)
            return value;
        var (coordinates, done) = (States.Zip(Read(point).Entries).ToDictionary(), new Dictionary<Node, Node>());
        foreach (var name in value.Entries.SelectMany(entry => entry.Names).Distinct())
        {
            if (name.Split('/') is [var x, var p] && States.Contains(x))
                coordinates[name] = Moving(coordinates[x], p);
        }
        return value.Map(entry => entry.Replace(coordinates, done));
    }

    public Table Read(Expr expr) =>
        expr switch
        {
            NumberExpr e => (Node)e.Value.ToDouble(),
            NameExpr e when Numbers.ContainsKey(e.Name) || !definitions.ContainsKey(e.Name) => Node.Variable(e.Name),
            NameExpr e => known.TryGetValue(e.Name, out var table)
                ? table
                : known[e.Name] = Read(definitions[e.Name].Value),
            SumExpr e => e
                .Terms.Select(Read)
                .Aggregate((a, b) => a with { Entries = [.. a.Entries.Zip(b.Entries, (x, y) => x + y)] }),
            NegationExpr e => Read(e.Operand).Map(x => -x),
            ProductExpr e => e
                .Factors.Select(Read)
                .Aggregate(
                    (a, b) =>
                        a.Entries is [var x] ? b.Map(y => x * y)
                        : b.Entries is [var z] ? a.Map(y => y * z)
                        : throw new NotSupportedException()
                ),
            QuotientExpr e => Read(e.Numerator).Map(x => x / Scalar(e.Denominator)),
            PowerExpr e => Scalar(e.Base).Pow(Scalar(e.Exponent)),
            ApplicationExpr e when definitions.TryGetValue(e.Function, out var given) => Scalar(given.Value)
                .Replace(given.Arguments.Zip(e.Arguments.Select(Scalar)).ToDictionary()),
            ApplicationExpr e => unknownFunction(e.Function, [.. e.Arguments.Select(Scalar)]),
            TupleExpr e => new([.. e.Items.Select(Scalar)]),
            MultisetExpr e => Coefficients(Table.Square(e.Items.Length, (i, j) => i == j ? Scalar(e.Items[i]) : 0)),
            MatrixExpr e => new([.. e.Rows.SelectMany(row => row.Select(Scalar))], e.Rows[0].Length),
            EntryExpr e => Read(e.Target)[Whole(e.Indices[0]) - 1, e.Indices.Length > 1 ? Whole(e.Indices[1]) - 1 : 0],
            CoordinateExpr e => Read(e.Point).Entries[Array.IndexOf(States, e.State)],
            AtExpr e => At(Read(e.Body), e.Point),
            BuiltinExpr e => Builtin(e),
            _ => throw new NotSupportedException(),
        };

    private static int Whole(Expr e) => (int)(e.Constant() ?? throw new NotSupportedException()).Numerator;

    private static Node Determinant(Table m) => Minor(m, [.. Enumerable.Range(0, m.Columns)]);

    /// <summary>A principal minor, by Laplace's expansion.</summary>
    private static Node Minor(Table m, int[] indices)
    {
        var minors = new Dictionary<int, Node> { [0] = 1 };
        return Expand((1 << indices.Length) - 1);

        Node Expand(int columns) =>
            minors.TryGetValue(columns, out var minor)
                ? minor
                : minors[columns] = Node.Sum(
                    Enumerable
                        .Range(0, indices.Length)
                        .Where(j => (columns >> j & 1) == 1)
                        .Select(
                            (j, position) =>
                                Node.Times(
                                    Node.Times(
                                        position % 2 == 0 ? 1 : -1,
                                        m[indices[^int.PopCount(columns)], indices[j]]
                                    ),
                                    Expand(columns & ~(1 << j))
                                )
                        )
                );
    }

    /// <summary>a_1 to a_n, as sums of principal minors.</summary>
    private static Table Coefficients(Table m) =>
        new([
            .. Enumerable
                .Range(1, (1 << m.Columns) - 1)
                .GroupBy(int.PopCount)
                .Select(sets =>
                    Node.Times(
                        sets.Key % 2 == 0 ? 1 : -1,
                        Node.Sum(
                            sets.Select(set =>
                                Minor(m, [.. Enumerable.Range(0, m.Columns).Where(i => (set >> i & 1) == 1)])
                            )
                        )
                    )
                ),
        ]);

    private Table Builtin(BuiltinExpr e) =>
        (e.Name, e.Arguments) switch
        {
            ("dfe" or "endemic", _) => new([.. States.Select(x => Node.Variable($"{e.Name}.{x}"))]),
            ("R0", _) => Node.Variable("R0"),
            ("sqrt", [var u]) => Scalar(u).Pow(0.5),
            ("exp", [var u]) => new Node(Operation.Exp, Scalar(u)),
            ("log" or "ln", [var u]) => new Node(Operation.Log, Scalar(u)),
            ("abs", [var u]) => new Node(Operation.Abs, Scalar(u)),
            ("max", _) => e.Arguments.Select(Scalar).Aggregate(Node.Max),
            ("min", _) => -e.Arguments.Select(u => -Scalar(u)).Aggregate(Node.Max),
            ("jacobian", _) => Jacobian,
            ("compound", _) => Compound(),
            ("eigenvalues", _) => Coefficients(Jacobian),
            ("coefficient", [var k]) => Coefficient(Coefficients(Jacobian), Whole(k)),
            ("hurwitz", [var k]) when Coefficients(Jacobian) is var a => Determinant(
                Table.Square(Whole(k), (i, j) => Coefficient(a, 2 * j - i + 1))
            ),
            ("charpoly", [var x]) => Determinant(
                Table.Square(States.Length, (i, j) => (i == j ? Scalar(x) : 0) - Jacobian[i, j])
            ),
            ("det", [var m]) => Determinant(Read(m)),
            ("trace", [var m]) => -Coefficients(Read(m)).Entries[0],
            ("diff", [var u, NameExpr x]) => Read(u).Map(entry => Derivative(entry, x.Name)),
            ("elasticity", [var u, NameExpr p]) => Scalar(p) * Moving(Scalar(u), p.Name) / Scalar(u),
            ("rate", [var v]) => Rate(Scalar(v)),
            ("dulac", [var b]) => Node.Sum(States.Select((x, i) => (Scalar(b) * Rates[i]).Derivative(x))),
            ("ito", [var v]) => Rate(Scalar(v))
                + Node.Sum(
                    from noise in syntax.Noises
                    from a in noise.Assignments
                    from b in noise.Assignments
                    select Scalar(a.Value) * Scalar(b.Value) * Scalar(v).Derivative(a.Name).Derivative(b.Name) / 2
                ),
            _ => throw new NotSupportedException(),
        };

    private static Node Coefficient(Table a, int k) =>
        k == 0 ? 1
        : k < 0 || k > a.Entries.Length ? 0
        : a.Entries[k - 1];

    /// <summary>
    /// R0 moves with a parameter at a rate that is the variable <c>R0/p</c>. How the points move is not followed.
    /// </summary>
    private Node Derivative(Node u, string by) =>
        States.Contains(by) ? u.Derivative(by)
        : definitions.ContainsKey(by) && !Numbers.ContainsKey(by)
        || u.Names.Any(name => name.Contains('.') || name.Contains('/'))
            ? throw new NotSupportedException()
        : u.Derivative(by) + Node.Times(u.Derivative("R0"), Node.Variable($"R0/{by}"));

    /// <summary>The derivative where points move with p, at rates such as <c>dfe.S/p</c>.</summary>
    private Node Moving(Node u, string by) =>
        States.Contains(by) || (definitions.ContainsKey(by) && !Numbers.ContainsKey(by))
        || u.Names.Any(name => name.Contains('/'))
            ? Derivative(u, by)
            : u.Derivative(by)
                + Node.Sum(
                    u.Names.Where(name => name == "R0" || name.Contains('.') || States.Contains(name))
                        .Select(name => Node.Times(u.Derivative(name), Node.Variable($"{name}/{by}")))
                );

    private Table Compound()
    {
        var pairs = (
            from i in Enumerable.Range(0, States.Length)
            from j in Enumerable.Range(0, States.Length)
            where i < j
            select (i, j)
        ).ToArray();
        Node Entry(int row, int column, bool isPresent) => isPresent ? Jacobian[row, column] : 0;
        return Table.Square(pairs.Length, (r, c) =>
            (pairs[r], pairs[c]) is var ((i, j), (k, l))
                ? Entry(i, k, j == l) + Entry(j, l, i == k) - Entry(i, l, j == k) - Entry(j, k, i == l)
                : 0
        );
    }
}
