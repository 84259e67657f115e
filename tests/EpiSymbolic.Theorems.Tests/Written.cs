using EpiSymbolic.Import;
using EpiSymbolic.Search;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Theorems.Tests;

/// <summary>A small model, with short ways to write witnesses about it.</summary>
/// <param name="text">The model's lines, with bars between them.</param>
internal sealed class Written(string text)
{
    public const long Work = 20_000_000;

    private const string Anything = """
        states x, y, z, w in (-inf, inf)
        parameters p, s, t in (-inf, inf)
        x' = 0
        y' = 0
        z' = 0
        w' = 0
        """;

    public static Symbol X { get; } = new("x");
    public static Symbol Y { get; } = new("y");
    public static Symbol Z { get; } = new("z");
    public static Symbol S { get; } = new("s");
    public static Symbol P { get; } = new("p");

    public Model Model =>
        field ??= File.Claims.IsEmpty ? Model.Build(File, WithClause.None, new Prover()) : Claim.Model;

    public Claim Claim => field ??= Claim.Of(File, File.Claims[0], WithClause.None, new Prover());

    public Context Context => Context.Of(Model).With(Claim.AdmissibleIn(Model));

    private ModelSyntax File => field ??= ModelReader.Parse(text.Replace(" | ", "\n", StringComparison.Ordinal)).Model;

    public static RationalFunction Value(string value) => Evaluated(value).Entries.Single();

    public static Matrix Entries(string matrix) => ((MatrixValue)Evaluated(matrix)).Matrix;

    public static Formula Set(string conditions)
    {
        var free = new Written($"{Anything}\nclaim \"\": invariant({conditions})");
        var relations = ((PredicateCall)free.Claim.Syntax.Statement).Set;
        return All(relations.Select(relation => free.Model.Evaluator.Condition(relation).Formula));
    }

    public static Enclosure Within(string conditions) => Enclosure.Of(Set(conditions));

    public static ImmutableSortedDictionary<Symbol, RationalFunction> Pins(Symbol symbol, RationalFunction value) =>
        ImmutableSortedDictionary<Symbol, RationalFunction>.Empty.Add(symbol, value);

    public Point At(params RationalFunction[] coordinates) => Model.PointAt("", coordinates);

    public Linearisation Near(params RationalFunction[] point) => new(At(point), Plane.Whole, Elimination.Empty);

    public Theorem Suppose(Proposition statement) => Mutants.Supposed(Model, statement);

    /// <summary>The premise that starts an argument about the invariant subsets of a set.</summary>
    public Theorem From(Enclosure set) => Suppose(new Narrows(set, set));

    /// <summary>The system near a point, on the plane on which one state has a value.</summary>
    public Linearisation OnThePlane(Symbol state, int value, params RationalFunction[] point) =>
        new(At(point), new(Pins(state, value)), Elimination.Empty);

    public Permanence Permanent(Formula set) =>
        new(Suppose(new Trapped(set, set, Uniformly: true)), From(Enclosure.Of(set)));

    /// <summary>The second compound, with bars around each entry off its diagonal.</summary>
    public Majorant Compound()
    {
        var m = Model.Jacobian.SecondCompound();
        return new(m, new(m.Rows, m.Rows, (i, j) => i == j ? m[i, j] : RationalFunction.Abs(m[i, j])));
    }

    public static Theorem Apply(Rule rule, Context context) =>
        Rejections.Attempt(rule, context, [], Work, out var unmet) ?? throw new InvalidOperationException(unmet);

    private static Value Evaluated(string value)
    {
        var free = new Written($"{Anything}\nclaim \"\": {value} = {value}");
        return free.Model.Evaluator.Evaluate(((Relation)free.Claim.Syntax.Statement).Operands[0]).Value;
    }
}
