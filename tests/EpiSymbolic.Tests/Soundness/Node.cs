namespace EpiSymbolic.Tests.Soundness;

internal enum Operation
{
    Constant,
    Variable,
    Add,
    Multiply,
    Divide,
    Power,
    Exp,
    Log,
    Abs,
}

/// <summary>A floating-point value and a first-order bound on its rounding error.</summary>
internal readonly record struct Approximation(double Value, double Error)
{
    public const double Epsilon = 2.3e-16;

    public static Approximation Unknown { get; } = new(double.NaN, double.NaN);

    public bool IsKnown => double.IsFinite(Value) && double.IsFinite(Error);

    /// <summary>The sign, or 0 where rounding could have decided it.</summary>
    public int ClearSign => Math.Abs(Value) > 1e4 * Error ? Math.Sign(Value) : 0;

    public static Approximation Rounded(double value, double error = 0) =>
        new(value, error + Epsilon * Math.Abs(value));
}

/// <summary>
/// A formula that is differentiated by the rules of calculus and evaluated in floating point, with no simplification
/// beyond sums with 0 and products with 1. It shares no code with the exact algebra.
/// </summary>
internal sealed class Node(
    Operation operation,
    Node? left = null,
    Node? right = null,
    double number = 0,
    string name = ""
)
{
    private Dictionary<string, Node>? derivatives;

    public Operation Operation => operation;
    public Node? Left => left;
    public Node? Right => right;
    public double Number => number;
    public string Name => name;

    /// <summary>The names of the variables that the formula mentions.</summary>
    public HashSet<string> Names =>
        field ??=
            operation == Operation.Variable ? [name]
            : right is null ? left?.Names ?? []
            : left!.Names.IsSupersetOf(right.Names) ? left.Names
            : [.. left.Names, .. right.Names];

    /// <summary>What the formula divides by, at any depth.</summary>
    public IEnumerable<Node> Divisors =>
        [.. left?.Divisors ?? [], .. right?.Divisors ?? [], .. operation == Operation.Divide ? [right!] : (Node[])[]];

    private bool IsZero => operation == Operation.Constant && number == 0;

    public static implicit operator Node(double value) => new(Operation.Constant, number: value);

    public static Node operator +(Node a, Node b) =>
        a.IsZero ? b
        : b.IsZero ? a
        : new(Operation.Add, a, b);

    public static Node operator -(Node a) => Times(-1, a);

    public static Node operator -(Node a, Node b) => a + -b;

    public static Node operator *(Node a, Node b) => new(Operation.Multiply, a, b);

    public static Node operator /(Node a, Node b) => new(Operation.Divide, a, b);

    public static Node Variable(string name) => new(Operation.Variable, name: name);

    public static Node Sum(IEnumerable<Node> terms) => terms.Aggregate((Node)0, (a, b) => a + b);

    public static Node Max(Node a, Node b) => (a + b + new Node(Operation.Abs, a - b)) / 2;

    /// <summary>A product in which a literal 0 hides the other factor, defined or not.</summary>
    public static Node Times(Node a, Node b) =>
        a.IsZero || b.IsZero ? 0
        : a is { Operation: Operation.Constant, Number: 1 } ? b
        : b is { Operation: Operation.Constant, Number: 1 } ? a
        : a * b;

    public Node Pow(Node exponent) => new(Operation.Power, this, exponent);

    public Node Derivative(string by)
    {
        if (!Names.Contains(by))
            return 0;
        derivatives ??= [];
        return derivatives.TryGetValue(by, out var known) ? known : derivatives[by] = Differentiate(by);
    }

    public Node Replace(IReadOnlyDictionary<string, Node> values, Dictionary<Node, Node>? done = null)
    {
        if (operation == Operation.Variable || left is null)
            return values.GetValueOrDefault(name, this);
        done ??= [];
        return done.TryGetValue(this, out var known)
            ? known
            : done[this] = new(operation, left.Replace(values, done), right?.Replace(values, done));
    }

    private Node Differentiate(string by)
    {
        var (da, db) = (left?.Derivative(by) ?? 0, right?.Derivative(by) ?? 0);
        return operation switch
        {
            Operation.Variable => 1,
            Operation.Add => da + db,
            Operation.Multiply => Times(da, right!) + Times(left!, db),
            Operation.Divide => (da - Times(this, db)) / right!,
            Operation.Power => Times(da, right! * left!.Pow(right! - 1))
                + Times(db, this * new Node(Operation.Log, left)),
            Operation.Exp => Times(da, this),
            Operation.Log => da / left!,
            _ => Times(da, left! / this),
        };
    }
}

/// <summary>Several formulas in the order of evaluation, with each shared part once.</summary>
internal sealed class Formulas
{
    private readonly List<(Node Node, int Left, int Right)> steps = [];
    private readonly int[] outputs;
    private readonly Approximation[] values;

    public Formulas(IEnumerable<Node> formulas)
    {
        var (places, variables) = (new Dictionary<Node, int>(), new Dictionary<string, Node>());
        outputs = [.. formulas.Select(Place)];
        values = new Approximation[steps.Count];

        int Place(Node? node)
        {
            if (node?.Operation == Operation.Variable && !variables.TryAdd(node.Name, node))
                node = variables[node.Name];
            if (node is null || places.TryGetValue(node, out _))
                return node is null ? 0 : places[node];
            steps.Add((node, Place(node.Left), Place(node.Right)));
            return places[node] = steps.Count - 1;
        }
    }

    public Approximation[] Run(Func<string, Approximation> variable)
    {
        for (var k = 0; k < steps.Count; k++)
            values[k] =
                steps[k].Node.Operation == Operation.Variable
                    ? variable(steps[k].Node.Name)
                    : Step(steps[k].Node, values[steps[k].Left], values[steps[k].Right]);
        return Array.ConvertAll(outputs, k => values[k]);
    }

    /// <summary>As <see cref="Run"/>, with every variable but the states looked up once.</summary>
    public Func<double[], Approximation[]> Over(string[] states, Func<string, Approximation> parameter)
    {
        int[] places = [.. steps.Select(step => Array.IndexOf(states, step.Node.Name))];
        Approximation[] v = [.. steps.Select(step => step.Node.Name == "" ? default : parameter(step.Node.Name))];
        return x =>
        {
            for (var k = 0; k < v.Length; k++)
            {
                if (steps[k].Node.Operation != Operation.Variable)
                    v[k] = Step(steps[k].Node, v[steps[k].Left], v[steps[k].Right]);
                else if (places[k] >= 0)
                    v[k] = Approximation.Rounded(x[places[k]]);
            }
            return Array.ConvertAll(outputs, k => v[k]);
        };
    }

    /// <summary>A quick evaluator with no error bounds, of the states alone.</summary>
    public Func<double[], double[]> Bind(string[] states, Func<string, double> parameter)
    {
        var program = steps
            .Select(step => (step.Node.Operation, step.Left, step.Right, State: Array.IndexOf(states, step.Node.Name)))
            .ToArray();
        double[] v =
        [
            .. steps.Select(step =>
                step.Node.Operation == Operation.Variable ? parameter(step.Node.Name) : step.Node.Number
            ),
        ];
        return x =>
        {
            for (var k = 0; k < v.Length; k++)
            {
                var (operation, a, b, state) = program[k];
                v[k] = operation switch
                {
                    Operation.Add => v[a] + v[b],
                    Operation.Multiply => v[a] * v[b],
                    Operation.Divide => v[a] / v[b],
                    Operation.Power => Math.Pow(v[a], v[b]),
                    Operation.Exp => Math.Exp(v[a]),
                    Operation.Log => Math.Log(v[a]),
                    Operation.Abs => Math.Abs(v[a]),
                    _ => state < 0 ? v[k] : x[state],
                };
            }
            return Array.ConvertAll(outputs, k => v[k]);
        };
    }

    private static Approximation Step(Node node, Approximation a, Approximation b) =>
        node.Operation switch
        {
            Operation.Constant => double.IsInteger(node.Number)
                ? new(node.Number, 0)
                : Approximation.Rounded(node.Number),
            Operation.Add => Approximation.Rounded(a.Value + b.Value, a.Error + b.Error),
            Operation.Multiply => Approximation.Rounded(
                a.Value * b.Value,
                Math.Abs(a.Value) * b.Error + Math.Abs(b.Value) * a.Error + a.Error * b.Error
            ),
            Operation.Divide when b.ClearSign != 0 => Approximation.Rounded(
                a.Value / b.Value,
                (a.Error + Math.Abs(a.Value / b.Value) * b.Error) / Math.Abs(b.Value)
            ),
            Operation.Power when a.IsKnown && b.IsKnown && Math.Pow(a.Value, b.Value) is var y => Approximation.Rounded(
                y,
                Math.Abs(Math.Pow(Math.Abs(a.Value) + a.Error, b.Value) - Math.Abs(y))
                    + (y == 0 ? 0 : Math.Abs(y * Math.Log(Math.Abs(a.Value))) * b.Error)
                    + Math.Abs(y * b.Value) * Approximation.Epsilon
            ),
            Operation.Exp => Approximation.Rounded(Math.Exp(a.Value), Math.Exp(a.Value) * a.Error),
            Operation.Log when a.ClearSign > 0 => Approximation.Rounded(Math.Log(a.Value), a.Error / a.Value),
            Operation.Abs => a with { Value = Math.Abs(a.Value) },
            _ => Approximation.Unknown,
        };
}
