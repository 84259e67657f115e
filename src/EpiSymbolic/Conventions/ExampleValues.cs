using System.Runtime.CompilerServices;
using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Search;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Conventions;

/// <summary>What a file offers for figures, examples and reports. No verdict depends on it.</summary>
internal static class ExampleValues
{
    private static readonly ConditionalWeakTable<Model, Witness> Read = [];
    private static readonly ConditionalWeakTable<Model, Model> Numbered = [];

    extension(Model model)
    {
        /// <summary>
        /// The numbers and functions that <c>values</c> gives for what is left free. It may give only some.
        /// </summary>
        public Witness Values => Read.GetValue(model, ReadValues);

        /// <summary>
        /// The model with its <c>values</c> put in. Like <c>with</c>, they win over a range that they break.
        /// </summary>
        public Model AtValues => model.Syntax.Values.IsEmpty ? model : Numbered.GetValue(model, WithValues);

        /// <summary>
        /// The starting value of each state, null where <c>initial</c> gives none. It may depend on parameters.
        /// </summary>
        public ImmutableArray<RationalFunction?> Initial
        {
            get
            {
                var given = Resolved(model, model.Syntax.Initial);
                return [.. model.States.Select(x => given.TryGetValue(x, out var u) && !model.HasStates(u) ? u : null)];
            }
        }

        /// <summary>The <c>let</c> names that stand for scalars, leaving out those that have no value.</summary>
        public IEnumerable<(string Name, RationalFunction Value)> Lets =>
            from definition in model.Syntax.Lets
            let value = model.Evaluator.TryScalar(new NameExpr(definition.Name))
            where value is not null
            select (definition.Name, value);
    }

    /// <summary>The formula for an expression, without its conditions; null unless that is a scalar.</summary>
    public static RationalFunction? TryScalar(this Evaluator evaluator, Expr e)
    {
        try
        {
            return (evaluator.Evaluate(e).Value as ScalarValue)?.Value;
        }
        catch (NoValueException)
        {
            return null;
        }
    }

    private static Model WithValues(Model model)
    {
        var values = model.Syntax.Values.Where(a => IsParameter(model, a) || IsFunction(model, a));
        var with = WithClause.None with { Assignments = [.. values, .. model.Substitutions.Assignments] };
        var numbered = Model.Build(model.Syntax, with, new Prover(), model.Convention);
        return model.Chosen is { Values.IsEmpty: true, Functions.IsEmpty: true }
            ? numbered
            : numbered.With(model.Chosen);
    }

    private static bool IsParameter(Model model, Assignment value) => model.Parameters.Contains(new(value.Name));

    private static bool IsFunction(Model model, Assignment value) => model.Functions.Any(f => f.Name == value.Name);

    private static Witness ReadValues(Model model)
    {
        var isNumber = model.Syntax.Values.ToLookup(a => a.Arguments.IsDefaultOrEmpty);
        var numbers = Resolved(model, isNumber[true].Where(a => IsParameter(model, a)));
        var functions = isNumber[false].Where(a => IsFunction(model, a));
        return new(
            numbers.Where(pair => pair.Value.Symbols.IsEmpty).ToImmutableSortedDictionary(),
            [.. functions.Reverse().DistinctBy(a => a.Name).Select(model.Evaluator.FunctionOf)]
        );
    }

    /// <summary>
    /// The last value assigned to each name, with the assigned names in it written out unless they are circular.
    /// </summary>
    private static Dictionary<Symbol, RationalFunction> Resolved(Model model, IEnumerable<Assignment> assignments)
    {
        var values = new Dictionary<Symbol, RationalFunction>();
        foreach (var assignment in assignments)
        {
            if (model.Evaluator.TryScalar(assignment.Value) is { } value)
                values[new(assignment.Name)] = value;
        }
        Symbol[] Waiting() => [.. values.Keys.Where(name => values[name].Symbols.Any(values.ContainsKey))];
        for (
            var (waiting, before) = (Waiting(), int.MaxValue);
            waiting.Length < before;
            (waiting, before) = (Waiting(), waiting.Length)
        )
        {
            var ready = values.ExceptBy(waiting, pair => pair.Key).ToDictionary();
            foreach (var name in waiting)
            {
                try
                {
                    values[name] = values[name].Substitute(ready);
                }
                catch (DivideByZeroException)
                {
                    throw model.Error(
                        assignments.Last(a => a.Name == name.Name).Place,
                        $"The value of {name.Name} divides by zero."
                    );
                }
            }
        }
        return values;
    }
}
