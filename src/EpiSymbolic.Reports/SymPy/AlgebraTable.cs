using System.Text;
using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using static EpiSymbolic.Reports.SymPy.ScriptText;

namespace EpiSymbolic.Reports.SymPy;

/// <summary>
/// The table that Resources/table.py reads, with its variables, polynomials, values and formulas. Each method returns
/// the quoted name of an entry, and what is alike is entered once.
/// </summary>
internal sealed class AlgebraTable
{
    private readonly OrderedDictionary<(char Kind, string Literal), string> names = [];
    private readonly Dictionary<(char Kind, object Item), string> entered = [];

    public IEnumerable<string> Lines => names.Select(entry => $"{entry.Value}: {entry.Key.Literal},");

    public string Enter(char kind, object item, Func<string> literal)
    {
        if (entered.TryGetValue((kind, item), out var known))
            return known;
        var key = (kind, literal());
        names.TryAdd(key, $"\"{kind}{names.Count}\"");
        return entered[(kind, item)] = names[key];
    }

    public string Of(Variable variable) => Enter('x', variable, () => List(Parts(variable)));

    public string Of(Polynomial polynomial) => Enter('p', polynomial, () => $"\"{Terms(polynomial)}\"");

    public string Of(RationalFunction value) =>
        Enter('v', value, () => List(Of(value.Numerator), Of(value.DenominatorFactors)));

    public string Of(Factorization product) => List($"{product.Unit}", Powers(product.Factors));

    public string Powers(IEnumerable<(Polynomial Base, int Power)> powers) =>
        List(powers.Select(f => List(Of(f.Base), $"{f.Power}")));

    public string Of(Formula formula) => Enter('f', formula, () => List(Parts(formula)));

    private IEnumerable<string> Parts(Formula formula) =>
        formula switch
        {
            SignCondition condition => ["\"sign\"", Of(condition.Value), $"{(int)condition.Signs}"],
            Universal law => ["\"law\"", List(law.Bound.Select(x => Of((Variable)x))), Of(law.Domain), Of(law.Body)],
            _ => [formula is Conjunction ? "\"all\"" : "\"any\"", .. ((Junction)formula).Parts.Select(Of)],
        };

    private IEnumerable<string> Parts(Variable variable) =>
        variable switch
        {
            Symbol symbol => ["\"symbol\"", Quoted(symbol.Name)],
            ExpAtom atom => Call("exp", atom),
            LogAtom atom => Call("log", atom),
            AbsAtom atom => Call("abs", atom),
            MaxAtom atom => Call("max", atom),
            DominantRootAtom atom => Call("largest", atom),
            RootAtom root => ["\"root\"", Of(root.Radicand), $"{root.Index}"],
            PowerAtom power => ["\"power\"", Of(power.Base), Of(power.Exponent)],
            FunctionAtom call =>
            [
                "\"function\"",
                Quoted(call.Name),
                List(call.Orders.Select(order => $"{order}")),
                .. call.Arguments.Select(Of),
            ],
            AlgebraicAtom number =>
            [
                "\"algebraic\"",
                $"{number.Index}",
                .. number.Coefficients.Reverse().Select(c => $"{c}"),
            ],
            PiAtom => ["\"pi\""],
            ComputedAtom => ["\"computed\"", $"{names.Count}"],
            _ => throw new ArgumentException($"{variable.GetType().Name} has no form in the script.", nameof(variable)),
        };

    private IEnumerable<string> Call(string name, Atom atom) => [Quoted(name), .. atom.Arguments.Select(Of)];

    /// <summary>The terms, each with its signed coefficient first, and with spaces between terms alone.</summary>
    private string Terms(Polynomial polynomial)
    {
        var (text, variables) = (new StringBuilder(), polynomial.Variables.Select(x => Of(x).Trim('"')).ToArray());
        for (var term = 0; term < polynomial.TermCount; term++)
        {
            text.Append(polynomial.CoefficientSign(term) > 0 ? " +" : " ").Append(polynomial.Coefficient(term));
            for (var i = 0; i < variables.Length; i++)
            {
                if (polynomial.Exponent(term, i) is > 0 and var power)
                    text.Append('*').Append(variables[i]).Append(power == 1 ? "" : $"^{power}");
            }
        }
        return text.ToString().TrimStart();
    }
}
