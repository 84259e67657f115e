using EpiSymbolic.Algebra;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Systems;

/// <summary>For work that needs a number for every parameter and a formula for every function.</summary>
internal static class ParameterValues
{
    /// <summary>The parameters and functions that these values depend on.</summary>
    public static ImmutableArray<string> Missing(Model model, IEnumerable<RationalFunction> values)
    {
        RationalFunction[] all = [.. values];
        return
        [
            .. model.Parameters.Intersect(all.SelectMany(value => value.Symbols)).Select(p => p.Name),
            .. all.SelectMany(value => value.Atoms).OfType<FunctionAtom>().Select(f => f.Name).Distinct(),
        ];
    }

    /// <exception cref="NoValueException">It names what the values depend on, apart from one parameter.</exception>
    public static void Require(Model model, IEnumerable<RationalFunction> values, Symbol? apartFrom = null)
    {
        var missing = Missing(model, values).RemoveAll(name => name == apartFrom?.Name);
        if (!missing.IsEmpty)
            throw new NoValueException(
                $"No value is given for {Prose.List(missing)}: use a line 'values', or 'with'."
            );
    }

    public static double ToDouble(this RationalFunction constant) =>
        constant.AsRational?.ToDouble() ?? Constants.Enclose(constant, 55)?.ToDouble() ?? double.NaN;
}
