using System.Text;
using EpiSymbolic.Algebra;
using EpiSymbolic.Reports.Writers;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Reports.SymPy;

/// <summary>
/// Python literals, and values in the model language with the few additions that the script's reader knows.
/// </summary>
internal static class ScriptText
{
    public static string Quoted(string text) => Escaping.Python(text);

    public static string List(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";

    public static string Strings(IEnumerable<string> items) => List(items.Select(Quoted));

    public static string Dictionary(IEnumerable<(string Key, string Literal)> pairs) =>
        $"{{{string.Join(", ", pairs.Select(pair => $"{Quoted(pair.Key)}: {pair.Literal}"))}}}";

    /// <summary>A value's scalars, in the order in which the script lists them.</summary>
    public static string Of(Value value) => value is ScalarValue scalar ? Of(scalar.Value) : Call("", value.Entries);

    public static string Of(RationalFunction value) =>
        value.IsPolynomial
            ? Of(value.Numerator)
            : $"({Of(value.Numerator)})/({value.DenominatorFactors.Unit}"
                + string.Concat(value.DenominatorFactors.Factors.Select(f => $"*({Of(f.Factor)})^{f.Power}"))
                + ")";

    public static string Of(Variable variable) =>
        variable switch
        {
            Symbol symbol => symbol.Name,
            ExpAtom atom => Call("exp", atom.Arguments),
            LogAtom atom => Call("log", atom.Arguments),
            AbsAtom atom => Call("abs", atom.Arguments),
            MaxAtom atom => Call("max", atom.Arguments),
            RootAtom root => $"(({Of(root.Radicand)})^(1/{root.Index}))",
            PowerAtom power => $"(({Of(power.Base)})^({Of(power.Exponent)}))",
            FunctionAtom call when call.Orders.All(order => order == 0) => Call(call.Name, call.Arguments),
            FunctionAtom call => $"$partial({call.Name}, {string.Join(", ", call.Orders)}, "
                + $"{string.Join(", ", call.Arguments.Select(Of))})",
            AlgebraicAtom number => $"$root({number.Index}, {string.Join(", ", number.Coefficients.Reverse())})",
            DominantRootAtom root => Call("$largest", root.Arguments),
            PiAtom => "$pi",
            ComputedAtom => "$computed()",
            _ => throw new ArgumentException($"{variable.GetType().Name} has no form in the script.", nameof(variable)),
        };

    /// <summary>The terms, each with its signed coefficient first, and with spaces between terms alone.</summary>
    public static string Terms(Polynomial polynomial, Func<Variable, string> name)
    {
        var (text, names) = (new StringBuilder(), polynomial.Variables.Select(name).ToArray());
        for (var term = 0; term < polynomial.TermCount; term++)
        {
            text.Append(
                    term == 0 ? ""
                    : polynomial.CoefficientSign(term) > 0 ? " +"
                    : " "
                )
                .Append(polynomial.Coefficient(term));
            for (var i = 0; i < names.Length; i++)
            {
                if (polynomial.Exponent(term, i) is > 0 and var power)
                    text.Append('*').Append(names[i]).Append(power == 1 ? "" : $"^{power}");
            }
        }
        return polynomial.IsZero ? "0" : text.ToString();
    }

    private static string Of(Polynomial polynomial) =>
        polynomial.Variables.All(variable => variable is Symbol)
            ? ((RationalFunction)polynomial).ToString()
            : Terms(polynomial, Of);

    private static string Call(string name, IEnumerable<RationalFunction> arguments) =>
        $"{name}({string.Join(", ", arguments.Select(Of))})";
}
