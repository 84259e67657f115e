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
internal sealed record Builtin(string Name, BuiltinKind Kind, string Arguments, string Usage)
{
    /// <summary>
    /// A predicate in words. {0} is its first argument, {P} its last as a named point, and {is|is not} the choice
    /// between the statement and its negation.
    /// </summary>
    public string Wording { get; init; } = "";

    /// <summary>Whether its meaning rests on which compartments are infected.</summary>
    public bool NeedsTheInfected { get; init; }
}

/// <summary>
/// The catalogue: one entry for each name that the language gives a meaning, unless a file declares it. The parser, the
/// wording of claims and the test of the manual's tables read it.
/// </summary>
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
        Predicate("equilibrium(endemic)", "P", "{0} {is|is not} an equilibrium");
        Predicate("exists(endemic)", "P", "{0} {is|is not} an equilibrium in the region");
        Predicate("unique(endemic)", "P", "{0} {is|is not} an equilibrium in the region");
        Predicate("stable(dfe)", "P", "{P} {is|is not} locally asymptotically stable");
        Predicate("unstable(dfe)", "P", "{P} {is|is not} unstable");
        Predicate("globally_stable(dfe)", "P", "{P} {is|is not} globally asymptotically stable");
        Predicate("lyapunov(V, endemic)", "sP", "{0} {is|is not} a Lyapunov function for {P}");
        Predicate("positive", "", "the states' ranges {are|are not} forward invariant");
        Predicate("invariant(S + I <= 1)", "C", "the set where {0} {is|is not} forward invariant");
        Predicate("bounded", "", "{every solution is bounded|some solution is unbounded}");
        Predicate("persistent", "", "the infection {is|is not} uniformly persistent");
        Predicate("no_cycles", "", "{no|a} periodic orbit lies in the region");
        Predicate("hopf(endemic)", "P", "the Jacobian at {P} has {a|no} pair of purely imaginary eigenvalues");
        Predicate("forward(beta)", "p", "the bifurcation in {0} at {R0} = {1} {is|is not} forward");
        Predicate("backward(beta)", "p", "the bifurcation in {0} at {R0} = {1} {is|is not} backward");
        Predicate("chaotic", "", "the solution from the initial values {is|is not} chaotic");
        Predicate("turing(endemic)", "P", "{P} has {a|no} Turing instability");
        const string linearised = "the linearisation at {P} {is|is not}";
        Predicate("almost_surely_stable(dfe)", "P", $"{linearised} almost surely exponentially stable");
        Predicate("mean_square_stable(dfe)", "P", $"{linearised} exponentially stable in mean square");
        foreach (var name in (string[])["dfe", "R0", "ngm", "wave_speed", "persistent", "forward", "backward"])
            ByName[name] = ByName[name] with { NeedsTheInfected = true };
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

    private static void Predicate(string usage, string arguments, string wording)
    {
        var name = usage.Split('(')[0];
        ByName.Add(name, new(name, BuiltinKind.Predicate, arguments, usage) { Wording = wording });
    }

    private static void Add(BuiltinKind kind, string arguments, string example, params string[] names)
    {
        foreach (var name in names)
            ByName.Add(name, new Builtin(name, kind, arguments, name + example));
    }
}
