using System.Globalization;
using System.Numerics;
using System.Text.Json;
using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Certificates;

/// <summary>Reads what <see cref="AlgebraWriter"/> wrote. It is not trusted: whatever it makes is checked.</summary>
internal sealed class AlgebraReader
{
    private const int LargestPower = 100_000;
    private readonly Table<Variable> variables = new();
    private readonly List<RationalFunction> values = [];
    private readonly Table<Formula> formulas = new();
    private readonly Func<string, int, Interval?> enclose;

    /// <param name="json">An object that has the tables.</param>
    /// <param name="enclose">Encloses a constant that the claim computes, of which only the name is stored.</param>
    /// <exception cref="FormatException">
    /// Or another that <see cref="IsDamage"/> knows, if the layout is wrong.
    /// </exception>
    public AlgebraReader(JsonElement json, Func<string, int, Interval?> enclose)
    {
        this.enclose = enclose;
        foreach (var entry in json.GetProperty("variables").EnumerateArray())
            variables.Add(() => VariableOf(entry));
        values.AddRange(Each(json.GetProperty("values"), ValueOf));
        foreach (var entry in json.GetProperty("formulas").EnumerateArray())
            formulas.Add(() => FormulaOf(entry));
        Facts = Each(
            json.GetProperty("facts"),
            fact => new StoredFact(FormulaAt(fact[0]), FormulaAt(fact[1]), CertificateOf(fact[2]))
        );
    }

    public ImmutableArray<StoredFact> Facts { get; }

    public RationalFunction ValueAt(JsonElement number) => values[number.GetInt32()];

    public Formula FormulaAt(JsonElement number) => formulas.At(number.GetInt32());

    public Symbol SymbolAt(JsonElement number) => (Symbol)variables.At(number.GetInt32());

    public ImmutableSortedDictionary<Symbol, RationalFunction> AssignmentOf(JsonElement json) =>
        json.EnumerateArray().ToImmutableSortedDictionary(pair => SymbolAt(pair[0]), pair => ValueAt(pair[1]));

    public Witness WitnessOf(JsonElement json) =>
        new(
            AssignmentOf(json[0]),
            Each(json[1], f => new ConcreteFunction(Text(f[0]), Each(f[1], SymbolAt), ValueAt(f[2])))
        );

    /// <summary>The exceptions by which JSON of the wrong shape shows itself.</summary>
    public static bool IsDamage(Exception exception) =>
        exception
            is JsonException
                or FormatException
                or InvalidOperationException
                or KeyNotFoundException
                or IndexOutOfRangeException
                or ArgumentException
                or ArithmeticException
                or InvalidCastException;

    public static string Text(JsonElement json) => json.GetString() ?? throw new FormatException("A text is missing.");

    public static ImmutableArray<T> Each<T>(JsonElement list, Func<JsonElement, T> read) =>
        [.. list.EnumerateArray().Select(read)];

    private static BigInteger Whole(string digits)
    {
        Budget.Spend((long)digits.Length * (1 + digits.Length / 100));
        return BigInteger.Parse(digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture);
    }

    private static int Small(int number) =>
        number is >= 0 and <= LargestPower ? number : throw new FormatException("A power is out of range.");

    private Formula FormulaOf(JsonElement json) =>
        Text(json[0]) switch
        {
            "sign" => Formula.Sign(ValueAt(json[1]), (Signs)json[2].GetInt32() & Signs.Any),
            "and" => Formula.All(Each(json[1], FormulaAt)),
            "or" => Formula.Any(Each(json[1], FormulaAt)),
            "forall" => Formula.ForAll(Each(json[1], SymbolAt), FormulaAt(json[2]), FormulaAt(json[3])),
            var name => throw new FormatException($"'{name}' is not a kind of formula."),
        };

    private Certificate CertificateOf(JsonElement json) =>
        new(
            Each<Step>(
                json,
                step =>
                    Text(step[0]) switch
                    {
                        "split" => new Split(
                            new(PolynomialOf(step[1]), (Signs)step[2].GetInt32() & Signs.Any),
                            CertificateOf(step[3])
                        ),
                        "factorise" => new Factorise(Each(step[1], ProductOf)),
                        "define" => new Define(SymbolAt(step[1]), PolynomialOf(step[2]), PolynomialOf(step[3])),
                        "eliminate" => new Eliminate(PolynomialOf(step[1]), variables.At(step[2].GetInt32())),
                        "combine" => new Combine(Each(step[1], ProductOf)),
                        "means" => new Means(ProductOf(step[1]).Factors, PolynomialOf(step[2])),
                        "forget" => new Forget(Each(step[1], number => variables.At(number.GetInt32()))),
                        "drop" => new Drop(PolynomialOf(step[1])),
                        "decompose" => new Decompose(),
                        "enumerate" => new Enumerate(),
                        var name => throw new FormatException($"'{name}' is not a step."),
                    }
            )
        );

    private Factorization ProductOf(JsonElement json) =>
        new(
            Whole(Text(json[0])),
            [.. json.EnumerateArray().Skip(1).Select(f => (PolynomialOf(f[0]), Small(f[1].GetInt32())))]
        );

    private RationalFunction ValueOf(JsonElement json)
    {
        var below = ProductOf(json[1]);
        // Multiplied out, the power of a factor that holds a root would come back as other factors.
        return below.Factors.Aggregate(
            (RationalFunction)PolynomialOf(json[0]) / below.Unit,
            (value, f) => value * (RationalFunction.One / f.Factor).Pow(f.Power)
        );
    }

    private Polynomial PolynomialOf(JsonElement json) =>
        Polynomial.Sum(
            Text(json)
                .Split(',', StringSplitOptions.RemoveEmptyEntries)
                .Select(term => term.Split(' '))
                .Select(parts => parts.Skip(1).Aggregate((Polynomial)Whole(parts[0]), (term, f) => term * PowerOf(f)))
        );

    /// <summary>A factor such as "v4^2".</summary>
    private Polynomial PowerOf(string text)
    {
        int[] parts = [.. text.TrimStart('v').Split('^').Select(k => int.Parse(k, CultureInfo.InvariantCulture))];
        return ((Polynomial)variables.At(parts[0])).Pow(parts.Length > 1 ? Small(parts[1]) : 1);
    }

    private Variable VariableOf(JsonElement json)
    {
        if (Text(json[0]) == "symbol")
            return new Symbol(Text(json[1]));
        var arguments = Each(json[1], ValueOf);
        RationalFunction value = (Text(json[0]), arguments) switch
        {
            ("exp", [var u]) => RationalFunction.Exp(u),
            ("log", [var u]) => RationalFunction.Log(u),
            ("abs", [var u]) => RationalFunction.Abs(u),
            ("max", [_, ..]) => RationalFunction.Max(arguments),
            ("power", [var x, var p]) => RationalFunction.Power(x, p),
            ("pi", []) => RationalFunction.Pi,
            ("computed", []) when Text(json[2]) is var name => new ComputedAtom(name, bits => enclose(name, bits)),
            ("dominant", [_, ..]) => RationalFunction.DominantRoot(arguments),
            ("root", [var u]) => RationalFunction.Root(u, Small(json[2].GetInt32())),
            ("function", _) when json[3].GetArrayLength() == arguments.Length => new FunctionAtom(
                Text(json[2]),
                Each(json[3], order => Small(order.GetInt32())),
                arguments
            ),
            ("algebraic", []) => Root(Each(json[2], c => (Polynomial)Whole(Text(c))), json[3].GetInt32()),
            _ => throw new FormatException($"'{Text(json[0])}' is not a kind of variable."),
        };
        return value.AsVariable ?? throw new FormatException("A variable is not in its normal form.");
    }

    private static RationalFunction Root(ImmutableArray<Polynomial> coefficients, int index)
    {
        var x = new Symbol("x");
        return RealRoots.Of(coefficients.Reverse().Aggregate(Polynomial.Zero, (sum, c) => sum * x + c), x)[index - 1];
    }
}

/// <summary>A certificate for an implication, which is checked when it is first needed.</summary>
internal sealed class StoredFact(Formula hypotheses, Formula goal, Certificate certificate)
{
    public Formula Hypotheses => hypotheses;

    public Formula Goal => goal;

    /// <summary>Null if the certificate does not show it.</summary>
    public Fact? Checked => field ??= Fact.Check(hypotheses, goal, certificate);
}
