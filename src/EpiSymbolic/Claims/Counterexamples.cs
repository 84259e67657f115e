using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Tactics;

namespace EpiSymbolic.Claims;

/// <summary>Names the values of a witness as the claim does.</summary>
internal static class Counterexamples
{
    public static Counterexample Of(Model model, ClaimSyntax claim, Witness witness)
    {
        var values = new OrderedDictionary<string, RationalFunction>();
        void Add(string name, string symbol)
        {
            if (witness.Values.TryGetValue(new(symbol), out var value))
                values.TryAdd(name, value);
        }
        // Under "at endemic" the states stand for the coordinates, and so do they where nothing else has their names.
        var isBare =
            claim.At is BuiltinExpr { Name: Point.EndemicName } || !model.States.Any(witness.Values.ContainsKey);
        foreach (var parameter in model.Parameters)
            Add(parameter.Name, parameter.Name);
        foreach (var state in model.States.Select(state => state.Name))
        {
            Add(state, state);
            Add(isBare ? state : $"{Point.EndemicName}.{state}", $"{Point.EndemicName}.{state}");
            Add(state, $"{EverywhereStrategy.Prefix}.{state}");
        }
        var symbols = witness.Values.Keys.Where(symbol =>
            !symbol.Name.Contains('.') && !symbol.Name.StartsWith('$')
        );
        foreach (var symbol in symbols)
            Add(symbol.Name, symbol.Name);
        foreach (var function in witness.Functions)
        {
            var names = model.Syntax.Functions.First(declared => declared.Name == function.Name).Arguments;
            var renaming = function
                .Formals.Zip(names)
                .ToDictionary(pair => pair.First, pair => (RationalFunction)new Symbol(pair.Second));
            values.Add($"{function.Name}({string.Join(", ", names)})", function.Body.Substitute(renaming));
        }
        return new([.. values.Select(pair => (pair.Key, pair.Value))], witness);
    }
}
