namespace EpiSymbolic.Syntax;

internal enum BuiltinKind
{
    Function,
    Quantity,
    Predicate,
}

/// <summary>A function, quantity or predicate of the language.</summary>
/// <param name="Name">Its name in the language reference.</param>
/// <param name="Kind">Whether it may stand in a model's equations, only in claims, or only as a statement.</param>
/// <param name="Arguments">
/// A letter for each argument: s a scalar, M a square matrix, P a point, k a whole number, p a parameter, x a state or
/// a parameter, r a polynomial in x, a anything. A final + repeats the last, and C is a list of conditions.
/// </param>
/// <param name="Usage">An example for messages.</param>
internal sealed record Builtin(string Name, BuiltinKind Kind, string Arguments, string Usage);

/// <summary>The names that the language gives a meaning, unless a file declares them.</summary>
internal static class Builtins
{
    private static readonly Dictionary<string, Builtin> ByName = new(StringComparer.OrdinalIgnoreCase);

    static Builtins()
    {
        Add(BuiltinKind.Function, "s", "(x)", "sqrt", "exp", "log", "abs", "sinh", "cosh", "tanh", "log10", "log2");
        Add(BuiltinKind.Function, "s+", "(a, b)", "min", "max");
        Add(BuiltinKind.Quantity, "", "", "R0", "ngm", "jacobian", "compound", "eigenvalues", "unstable_dimension");
        Add(BuiltinKind.Quantity, "", "", "wave_speed", "dfe", "endemic");
        Add(BuiltinKind.Quantity, "s", "(x)", "charpoly");
        Add(BuiltinKind.Quantity, "ra", "(x^3 - 3*x + 1, 2)", "root");
        Add(BuiltinKind.Quantity, "k", "(2)", "coefficient", "hurwitz");
        Add(BuiltinKind.Quantity, "M", "(jacobian)", "det", "trace");
        Add(BuiltinKind.Quantity, "ax", "(H(I, S), S)", "diff");
        Add(BuiltinKind.Quantity, "s", "(S + I)", "rate", "ito");
        Add(BuiltinKind.Quantity, "s", "(1/I)", "dulac");
        Add(BuiltinKind.Quantity, "sx", "(R0, beta)", "elasticity");
        Add(BuiltinKind.Quantity, "p", "(beta)", "hopf_point", "hopf_period", "lyapunov_coefficient");
        Add(BuiltinKind.Quantity, "ss", "(x, c)", "wave_charpoly");
        Add(BuiltinKind.Predicate, "P", "(endemic)", "equilibrium", "exists", "unique", "hopf", "turing");
        Add(BuiltinKind.Predicate, "P", "(dfe)", "stable", "unstable", "globally_stable");
        Add(BuiltinKind.Predicate, "P", "(dfe)", "almost_surely_stable", "mean_square_stable");
        Add(BuiltinKind.Predicate, "sP", "(V, endemic)", "lyapunov");
        Add(BuiltinKind.Predicate, "C", "(S + I <= 1)", "invariant");
        Add(BuiltinKind.Predicate, "", "", "positive", "bounded", "persistent", "no_cycles", "chaotic");
        Add(BuiltinKind.Predicate, "p", "(beta)", "forward", "backward");
    }

    public static IEnumerable<string> AllNames => ByName.Keys;

    /// <summary>Words are read in any case, except that <c>r0</c> is not <c>R0</c>.</summary>
    public static Builtin? Find(string word) =>
        Names.Key(word) switch
        {
            "r0" => null,
            var key => ByName.GetValueOrDefault(key.Equals("ln", StringComparison.OrdinalIgnoreCase) ? "log" : key),
        };

    /// <summary>
    /// Functions that people write and that the language lacks. Read as names, they would make silent products.
    /// </summary>
    public static bool IsForeignFunction(string word) =>
        word.ToLowerInvariant()
            is "sin"
                or "cos"
                or "tan"
                or "cot"
                or "sec"
                or "csc"
                or "atan"
                or "asin"
                or "acos"
                or "arctan"
                or "arcsin"
                or "arccos"
                or "coth"
                or "sech"
                or "floor"
                or "ceil"
                or "ceiling"
                or "round"
                or "sign"
                or "sgn"
                or "heaviside"
                or "erf"
                or "mod"
                or "piecewise"
                or "ifelse"
                or "sum"
                or "integral"
                or "factorial";

    private static void Add(BuiltinKind kind, string arguments, string example, params string[] names)
    {
        foreach (var name in names)
            ByName.Add(name, new Builtin(name, kind, arguments, name + example));
    }
}
