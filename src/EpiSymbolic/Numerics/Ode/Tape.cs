using EpiSymbolic.Algebra;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Numerics;

/// <summary>
/// Sums of expressions, compiled to a straight-line program in double precision that also gives directional
/// derivatives. A value that is undefined comes out as NaN. One thread at a time may use it.
/// </summary>
internal sealed class Tape
{
    // A state that decays to 0 is followed no closer than this, and may come out on the wrong side.
    private const double Negligible = 1e-20;
    private readonly Dictionary<Instruction, int> places = [];
    private readonly Dictionary<Variable, int> variables = [];
    private readonly List<Instruction> written = [];
    private readonly Instruction[] program;
    private readonly int[] outputs;
    private readonly double[] values;
    private readonly double[] slopes;

    /// <exception cref="ArgumentException">
    /// An expression has a symbol that is no input, or an unknown function.
    /// </exception>
    public Tape(IReadOnlyList<Symbol> inputs, IEnumerable<IEnumerable<RationalFunction>> sums)
    {
        Inputs = inputs.Count;
        foreach (var (i, input) in inputs.Index())
            variables[input] = Emit(Operation.Input, i);
        outputs = [.. sums.Select(terms => Fold(Operation.Add, terms.Select(Compile), 0))];
        program = [.. written];
        (values, slopes) = ([.. program.Select(step => step.Number)], new double[program.Length]);
    }

    public Tape(IReadOnlyList<Symbol> inputs, IEnumerable<RationalFunction> expressions)
        : this(inputs, expressions.Select(expression => new[] { expression })) { }

    private enum Operation
    {
        Input,
        Number,
        Add,
        Multiply,
        Divide,
        Exp,
        Log,
        Power,
        Abs,
        Max,
    }

    private readonly record struct Instruction(Operation Operation, int Left, int Right, double Number);

    public int Inputs { get; }
    public int Outputs => outputs.Length;

    public double[] Evaluate(ReadOnlySpan<double> inputs)
    {
        var results = new double[Outputs];
        Evaluate(inputs, results);
        return results;
    }

    public void Evaluate(ReadOnlySpan<double> inputs, Span<double> results)
    {
        Budget.Spend(2 + program.Length / 3);
        inputs.CopyTo(values);
        for (var i = Inputs; i < program.Length; i++)
        {
            ref readonly var step = ref program[i];
            var (a, b) = (values[step.Left], values[step.Right]);
            values[i] = step.Operation switch
            {
                Operation.Number => step.Number,
                Operation.Add => a + b,
                Operation.Multiply => a * b,
                Operation.Divide => a / b,
                Operation.Exp => Math.Exp(a),
                Operation.Log => Math.Log(a),
                Operation.Power => Math.Pow(a is < 0 and > -Negligible ? 0 : a, b),
                Operation.Abs => Math.Abs(a),
                _ => Math.Max(a, b),
            };
        }
        for (var k = 0; k < outputs.Length; k++)
            results[k] = values[outputs[k]];
    }

    /// <summary>
    /// The derivatives in a direction, at the inputs last evaluated. Missing components of the direction are 0.
    /// </summary>
    public void Differentiate(ReadOnlySpan<double> direction, Span<double> results)
    {
        Budget.Spend(2 + program.Length / 2);
        slopes.AsSpan(0, Inputs).Clear();
        direction.CopyTo(slopes);
        for (var i = Inputs; i < program.Length; i++)
        {
            ref readonly var step = ref program[i];
            var (a, b, da, db) = (values[step.Left], values[step.Right], slopes[step.Left], slopes[step.Right]);
            slopes[i] =
                da == 0 && db == 0
                    ? 0
                    : step.Operation switch
                    {
                        Operation.Number => 0,
                        Operation.Add => da + db,
                        Operation.Multiply => (b == 0 ? 0 : da * b) + (a == 0 ? 0 : a * db),
                        Operation.Divide => (da - values[i] * db) / b,
                        Operation.Exp => values[i] * da,
                        Operation.Log => da / a,
                        Operation.Power => (da == 0 ? 0 : b * Math.Pow(Math.Abs(a), b - 1) * da)
                            + (db == 0 || a <= 0 ? 0 : values[i] * Math.Log(a) * db),
                        Operation.Abs => a >= 0 ? da : -da,
                        _ => a >= b ? da : db,
                    };
        }
        for (var k = 0; k < outputs.Length; k++)
            results[k] = slopes[outputs[k]];
    }

    private int Emit(Operation operation, int left, int? right = null, double number = 0)
    {
        var step = new Instruction(operation, left, right ?? left, number);
        if (places.TryAdd(step, written.Count))
            written.Add(step);
        return places[step];
    }

    private int Number(double value) => Emit(Operation.Number, 0, number: value);

    private int Fold(Operation operation, IEnumerable<int> operands, double neutral) =>
        operands.ToArray() is { Length: > 0 } all ? all.Aggregate((a, b) => Emit(operation, a, b)) : Number(neutral);

    private int Compile(RationalFunction value)
    {
        // Exact coefficients can be too long for a double, so each factor is scaled to have a leading coefficient of 1.
        var (unit, factors) = value.DenominatorFactors;
        var divisor = factors.Aggregate((Rational)unit, (product, f) =>
            product * ((Rational)f.Factor.Coefficient(0)).Pow(f.Power)
        );
        var above = Compile(value.Numerator, divisor);
        var below = factors.Select(f => Raise(Compile(f.Factor, f.Factor.Coefficient(0)), f.Power));
        return factors.IsEmpty ? above : Emit(Operation.Divide, above, Fold(Operation.Multiply, below, 1));
    }

    private int Compile(Polynomial p, Rational divisor)
    {
        int[] bases = [.. p.Variables.Select(Compile)];
        int Term(int term)
        {
            var powers = bases
                .Index()
                .Where(v => p.Exponent(term, v.Index) > 0)
                .Select(v => Raise(v.Item, p.Exponent(term, v.Index)));
            var coefficient = (p.Coefficient(term) / divisor).ToDouble();
            return Fold(Operation.Multiply, coefficient == 1 ? powers : powers.Append(Number(coefficient)), 1);
        }
        return Fold(Operation.Add, Enumerable.Range(0, p.TermCount).Select(Term), 0);
    }

    private int Raise(int place, int exponent)
    {
        if (exponent == 1)
            return place;
        var square = Emit(Operation.Multiply, Raise(place, exponent / 2));
        return exponent % 2 == 0 ? square : Emit(Operation.Multiply, square, place);
    }

    private int Compile(Variable variable) =>
        variables.TryGetValue(variable, out var place)
            ? place
            : variables[variable] = variable switch
            {
                Atom atom when atom is not FunctionAtom && Constants.Enclose(atom, 60) is { } constant => Number(
                    constant.ToDouble()
                ),
                ExpAtom { Arguments: [var u] } => Emit(Operation.Exp, Compile(u)),
                LogAtom { Arguments: [var u] } => Emit(Operation.Log, Compile(u)),
                AbsAtom { Arguments: [var u] } => Emit(Operation.Abs, Compile(u)),
                MaxAtom max => Fold(Operation.Max, max.Arguments.Select(Compile), 0),
                RootAtom root => Emit(Operation.Power, Compile(root.Radicand), Number(1.0 / root.Index)),
                PowerAtom power => Emit(Operation.Power, Compile(power.Base), Compile(power.Exponent)),
                _ => throw new ArgumentException($"{variable.Key} has no number.", nameof(variable)),
            };
}
