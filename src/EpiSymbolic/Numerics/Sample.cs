using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using MathNet.Numerics.LinearAlgebra;

namespace EpiSymbolic.Numerics;

/// <summary>
/// Floating-point values for symbols and formulas for unknown functions, at which exact results are evaluated.
/// </summary>
internal sealed record Sample(ImmutableDictionary<Symbol, double> Values, ImmutableArray<ConcreteFunction> Functions)
{
    private const double Negligible = 1e-9;

    public static Sample Of(Witness witness) =>
        new(
            witness.Values.ToImmutableDictionary(pair => pair.Key, pair => pair.Value.Evaluate(_ => double.NaN)),
            witness.Functions
        );

    /// <summary>A value of moderate size for each symbol, well inside its range.</summary>
    public static Sample Draw(
        IEnumerable<(Symbol Symbol, Bounds Range)> ranges,
        ImmutableArray<ConcreteFunction> functions,
        Random random
    ) => new(ranges.ToImmutableDictionary(pair => pair.Symbol, pair => Draw(pair.Range, random)), functions);

    public Sample With(Symbol symbol, double value) => this with { Values = Values.SetItem(symbol, value) };

    /// <summary>NaN where a symbol or a function has no value here.</summary>
    public double Of(RationalFunction value)
    {
        Budget.Spend(2L * value.Numerator.TermCount);
        return value.Evaluate(Of);
    }

    public double[] Of(IEnumerable<RationalFunction> values) => [.. values.Select(Of)];

    public Matrix<double> Of(Matrix matrix) =>
        Matrix<double>.Build.Dense(matrix.Rows, matrix.Columns, (i, j) => Of(matrix[i, j]));

    /// <summary>Quantified assumptions are passed over.</summary>
    public bool Meets(Formula formula) =>
        formula switch
        {
            SignCondition c => Of(c.Value) is var value
                && double.IsFinite(value)
                && c.Signs.Allows(
                    c.Signs == Signs.Zero && Math.Abs(value) < Negligible
                        ? Signs.Zero
                        : SignArithmetic.Of(Math.Sign(value))
                ),
            Conjunction all => all.Parts.All(Meets),
            Disjunction any => any.Parts.Any(Meets),
            _ => true,
        };

    /// <summary>The model's equations as parsed, at these parameters.</summary>
    public ParsedSystem System(Model model) =>
        new(
            model.Syntax,
            model.Substitutions,
            name => Of(new Symbol(name)),
            (name, x) => Applied(name, [.. x.Select(_ => 0)], x)
        );

    private static double Draw(Bounds range, Random random)
    {
        var size = Math.Pow(10, 1.4 * random.NextDouble() - 0.9);
        return (range.Lower?.ToDouble(), range.Upper?.ToDouble()) switch
        {
            ({ } lower, { } upper) => lower + (upper - lower) * (0.1 + 0.8 * random.NextDouble()),
            ({ } lower, null) => lower + size,
            (null, { } upper) => upper - size,
            _ => random.Next(4) == 0 ? -size : size,
        };
    }

    private double Of(Variable variable) =>
        variable is FunctionAtom atom
            ? Applied(atom.Name, atom.Orders, Of(atom.Arguments))
            : Values.GetValueOrDefault((Symbol)variable, double.NaN);

    private double Of(Symbol symbol) => Of((Variable)symbol);

    private double Applied(string name, ImmutableArray<int> orders, double[] actuals)
    {
        if (Functions.FirstOrDefault(f => f.Name == name) is not { } function)
            return double.NaN;
        var derivative = function
            .Formals.SelectMany((formal, k) => Enumerable.Repeat(formal, orders[k]))
            .Aggregate(function.Body, (u, x) => u.Derivative(x));
        return (this with { Values = Values.SetItems(function.Formals.Zip(actuals, KeyValuePair.Create)) }).Of(
            derivative
        );
    }
}
