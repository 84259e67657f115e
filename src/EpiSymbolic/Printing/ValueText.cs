using EpiSymbolic.Algebra;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Printing;

/// <summary>Writes a value in the language's own syntax, with every name written out.</summary>
internal sealed class ValueText(Printer exact, ValueForm form)
{
    private const int Digits = 15;

    /// <exception cref="NoValueException">Digits are wanted of something that is not a number.</exception>
    public string Write(Value value) =>
        (form, value) switch
        {
            (ValueForm.Exact, _) => exact.Write(value),
            (_, ScalarValue scalar) => Write(scalar.Value),
            (_, MatrixValue matrix) => List(
                value.Entries.Chunk(matrix.Matrix.Columns).Select(row => List(row.Select(Write)))
            ),
            (_, MultisetValue set) => $"{{{string.Join(", ", set.Factored().Factors.SelectMany(Roots))}}}",
            _ => $"({string.Join(", ", value.Entries.Select(Write))})",
        };

    private static string List(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";

    private string Write(RationalFunction value) =>
        form == ValueForm.Digits ? Constants.ToDecimal(Number(value), Digits) : exact.Expanded(value);

    private static RationalFunction Number(RationalFunction value)
    {
        var unknown = value
            .Symbols.Select(symbol => symbol.Name)
            .Concat(value.Atoms.OfType<FunctionAtom>().Select(f => f.Name))
            .Distinct()
            .ToList();
        return unknown.Count > 0
                ? throw new NoValueException(
                    $"The value is not a number: it depends on {string.Join(", ", unknown)}. Give values after 'with'."
                )
            : Constants.Enclose(value, 64) is null ? throw new NoValueException("The value is not a real number.")
            : value;
    }

    private IEnumerable<string> Roots(MonicPolynomial factor)
    {
        if (form == ValueForm.Expanded)
            return factor.Roots?.Select(Write) ?? [exact.Write(new MultisetValue([factor]))[1..^1]];
        return ComplexRoots
            .Of([.. factor.Coefficients.Select(Number)])
            .Select(root =>
                root.Imaginary.IsZero
                    ? Write(root.Real)
                    : $"{Write(root.Real)} {(root.Imaginary.Sign < 0 ? '-' : '+')} "
                        + $"{Write(root.Imaginary.Abs())}*sqrt(-1)"
            );
    }
}
