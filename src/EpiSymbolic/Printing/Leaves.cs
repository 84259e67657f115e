using EpiSymbolic.Algebra;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Printing;

/// <summary>
/// The printed forms of single variables and atoms, and of polynomials that are written out term by term.
/// </summary>
/// <param name="vocabulary">The model's symbols, in their order.</param>
/// <param name="inner">How the argument of an atom is printed.</param>
/// <param name="exact">Whether the language must be able to read the result, so that nothing is left out.</param>
internal sealed class Leaves(Vocabulary vocabulary, Func<RationalFunction, Expr> inner, bool exact)
{
    private const int MostTermsShown = 60,
        TermsOfASketch = 3,
        DigitsShown = 6,
        DigitsOfAnEnclosure = 20;

    private readonly Dictionary<Variable, Phrase> known = [];

    /// <summary>Whether this is the variable of a polynomial, such as λ, and no symbol of the model.</summary>
    public bool IsUnknown(Variable variable) => variable is Symbol && Of(variable).Rank == Rank.Unknown;

    public Phrase Of(Variable variable)
    {
        if (!known.TryGetValue(variable, out var phrase))
            known[variable] = phrase = variable is Symbol symbol ? Of(symbol) : Of((Atom)variable);
        return phrase;
    }

    public Phrase Expanded(RationalFunction value) =>
        value.IsPolynomial
            ? Expanded(value.Numerator)
            : Phrase.Product(1, [(Expanded(value.Numerator), 1), (Expanded(value.Denominator), -1)]);

    public Phrase Expanded(Polynomial polynomial)
    {
        var shown = exact || polynomial.TermCount <= MostTermsShown ? polynomial.TermCount : TermsOfASketch;
        var terms = Enumerable
            .Range(0, shown)
            .Select(term =>
                Phrase.Product(
                    polynomial.Coefficient(term),
                    polynomial.Variables.Select((v, i) => (Of(v), polynomial.Exponent(term, i)))
                )
            );
        return shown == polynomial.TermCount
            ? Phrase.Sum(terms)
            : Phrase.Sum(
                [.. terms, new(new OmissionExpr(polynomial.TermCount), 4.0 * polynomial.TermCount, Rank.Number, "")],
                sort: false
            ) with
            {
                Terms = [],
                Fixed = true,
            };
    }

    /// <summary>The printed factors of a product, in which I^p/I has become I^(p − 1).</summary>
    public List<(Phrase Base, int Power)> Powers(
        List<(Polynomial Factor, int Power)> factors,
        Func<Polynomial, Phrase> print
    )
    {
        var printed = new List<(Phrase, int)>();
        foreach (var (factor, power) in factors.ToList())
        {
            if (
                factor is not { TermCount: 1, Variables: [PowerAtom atom] }
                || power < 0
                || factors.FindIndex(f => atom.Base == f.Factor) is not (>= 0 and var index)
            )
            {
                continue;
            }
            var exponent = atom.Exponent * power + factors[index].Power;
            printed.Add((Of(atom) with { Magnitude = new PowerExpr(inner(atom.Base), inner(exponent)) }, 1));
            factors.RemoveAt(index);
            factors.Remove((factor, power));
        }
        return [.. printed, .. factors.Select(f => (print(f.Factor), f.Power))];
    }

    private Phrase Of(Symbol symbol)
    {
        Phrase Leaf(Rank rank, int index) =>
            new(new NameExpr(symbol.Name), 1, rank, $"{(char)('A' + rank)}{(char)(index + 1)}");
        if (Vocabulary.IsThreshold(symbol))
        {
            Expr r0 = new BuiltinExpr("R0", []);
            return Leaf(Rank.Threshold, 0) with
            {
                Magnitude = symbol == Vocabulary.Threshold ? r0 : new PowerExpr(r0, new NumberExpr(2)),
            };
        }
        if (vocabulary.Parameters.IndexOf(symbol) is >= 0 and var parameter)
            return Leaf(Rank.Parameter, parameter);
        if (vocabulary.StateIndex(symbol) is >= 0 and var state)
            return Leaf(Rank.State, 2 * state + (vocabulary.States[state] == symbol ? 1 : 0));
        foreach (var (index, definition) in vocabulary.Definitions.Index())
        {
            if (definition.Name != symbol)
                continue;
            // A small letter that depends on the states is a rate, and stands before them: λS.
            return !definition.Value.Symbols.Any(vocabulary.IsState) ? Leaf(Rank.Name, index)
                : char.IsLower(symbol.Name[symbol.Name.LastIndexOf('.') + 1])
                    ? Leaf(Rank.State, -1) with
                    {
                        Order = $"{(char)('A' + Rank.State)}\0{index}",
                    }
                : Leaf(Rank.Function, index);
        }
        // A proof's small letters are constants and its capitals functions; any other symbol is a polynomial's
        // variable.
        var rank =
            symbol.Name is "$x" or "$z" or "$s" or "$lambda" or not ['$', _, ..] ? Rank.Unknown
            : char.IsUpper(symbol.Name[1]) ? Rank.Function
            : Rank.Name;
        return Leaf(rank, 0) with { Order = $"{(char)('A' + rank)}~{symbol.Name}" };
    }

    private Phrase Of(Atom atom)
    {
        var rank =
            atom.Arguments.IsEmpty
            || atom.Arguments.All(argument => argument.Symbols.IsEmpty) && atom is not FunctionAtom
                ? Rank.Number
            : atom is FunctionAtom || atom.Arguments.Any(argument => argument.Symbols.Any(vocabulary.IsState))
                ? Rank.Function
            : Rank.ParameterSum;
        var order = $"{(char)('A' + rank)}~{atom.Key}";
        if (atom is PowerAtom { Base.Variables: [Symbol symbol] })
            (rank, order) = (Of(symbol).Rank, Of(symbol).Order);
        var isMinimum =
            atom is MaxAtom
            && atom.Arguments.All(argument => argument.IsZero || inner(argument) is NegationExpr)
            && !atom.Arguments.Any(argument => argument.IsZero);
        var expr = isMinimum
            ? new BuiltinExpr("min", [.. atom.Arguments.Select(argument => inner(-argument))])
            : Print(atom);
        var size = atom.Arguments.Sum(argument => argument.Numerator.TermCount + argument.Denominator.TermCount - 1);
        return new(expr, (atom is FunctionAtom ? 1.2 : 1) + 0.4 * size, rank, order) { Negative = isMinimum };
    }

    private Expr Print(Atom atom)
    {
        Expr Call(string name) => new BuiltinExpr(name, [.. atom.Arguments.Select(inner)]);
        return atom switch
        {
            ExpAtom => Call("exp"),
            LogAtom => Call("log"),
            AbsAtom => Call("abs"),
            MaxAtom => Call("max"),
            RootAtom { Index: 2 } root => new BuiltinExpr("sqrt", [inner(root.Radicand)]),
            RootAtom root => new PowerExpr(
                inner(root.Radicand),
                new QuotientExpr(new NumberExpr(1), new NumberExpr(root.Index))
            ),
            PowerAtom power => new PowerExpr(inner(power.Base), inner(power.Exponent)),
            FunctionAtom call when call.Orders.All(order => order == 0) => new ApplicationExpr(
                call.Name,
                [.. call.Arguments.Select(inner)]
            ),
            FunctionAtom slope when exact && slope.Arguments.Length <= vocabulary.States.Length => Differentiated(
                slope
            ),
            ComputedAtom when exact => new NameExpr(Constants.ToDecimal(atom, DigitsOfAnEnclosure)),
            _ when exact => new NameExpr(((RationalFunction)atom).ToString()),
            FunctionAtom slope => new PartialExpr(slope.Name, [.. slope.Arguments.Select(inner)], slope.Orders),
            PiAtom => new NameExpr("pi"),
            AlgebraicAtom or ComputedAtom => Approximation(atom),
            DominantRootAtom => new BuiltinExpr("largest root", [inner(Monic(atom.Arguments))]),
            _ => new NameExpr(((RationalFunction)atom).ToString()),
        };
    }

    /// <summary>
    /// A partial derivative as the language says it: <c>diff</c> by states, at a point that gives them the arguments.
    /// </summary>
    private Expr Differentiated(FunctionAtom slope)
    {
        var own = slope
            .Arguments.Select(argument => argument.AsVariable is Symbol symbol ? vocabulary.StateIndex(symbol) : -1)
            .ToList();
        var spare = new Queue<int>(Enumerable.Range(0, vocabulary.States.Length).Except(own));
        var slots = own.Select((slot, k) => slot >= 0 && own.IndexOf(slot) == k ? slot : spare.Dequeue()).ToList();
        var formals = slots.ConvertAll<Expr>(slot => new NameExpr(vocabulary.States[slot].Name));
        var derivative = slope
            .Orders.SelectMany((order, k) => Enumerable.Repeat(formals[k], order))
            .Aggregate((Expr)new ApplicationExpr(slope.Name, [.. formals]), (body, x) =>
                new BuiltinExpr("diff", [body, x])
            );
        bool AreAll(string prefix) =>
            slots
                .Select((slot, k) => slope.Arguments[k] == new Symbol(prefix + vocabulary.States[slot].Name))
                .All(same => same);
        var point = vocabulary.States.Select(
            (_, i) => slots.IndexOf(i) is >= 0 and var k ? inner(slope.Arguments[k]) : new NumberExpr(0)
        );
        return AreAll("")
            ? derivative
            : new AtExpr(derivative, AreAll("endemic.") ? new BuiltinExpr("endemic", []) : new TupleExpr([.. point]));
    }

    /// <summary>The leading digits of a constant, or all of them if it has no more.</summary>
    public static Expr Approximation(RationalFunction constant, int count = DigitsShown)
    {
        var digits = Constants.ToDecimal(constant, count);
        var isWhole =
            constant.AsRational is not null
            && Constants.ToDecimal(constant, 3 * count).TrimEnd('0', '.') == digits.TrimEnd('0', '.');
        var size = new ApproximationExpr(digits.TrimStart('-'), isWhole);
        return digits[0] == '-' ? new NegationExpr(size) : size;
    }

    private static RationalFunction Monic(ImmutableArray<RationalFunction> coefficients) =>
        coefficients.Aggregate(RationalFunction.One, (sum, coefficient) => sum * new Symbol("$z") + coefficient);
}
