using EpiSymbolic.Syntax;

namespace EpiSymbolic.Import;

/// <summary>
/// Turns a stored model into the language's own. This part decides what each quantity becomes. Only what the rates and
/// the initial values use is translated, so that an output or a rule for plotting cannot stop a file from being read.
/// </summary>
internal sealed partial class Translator
{
    private readonly StoredModel stored;
    private readonly DiagnosticLog log;
    private readonly Expr time;
    private readonly Dictionary<string, string> names = [];
    private readonly HashSet<string> takenNames = [];
    private readonly HashSet<string> states = [];
    private readonly HashSet<string> varying = [];
    private readonly OrderedDictionary<string, Assignment> lets = [];
    private readonly OrderedDictionary<string, (Expr? Value, Place Place)> parameters = [];

    // A null entry is being worked out, so that meeting it again shows a circle.
    private readonly Dictionary<(string Id, bool AtStart), Expr?> meanings = [];

    private Translator(StoredModel stored, DiagnosticLog log, Expr time)
    {
        (this.stored, this.log, this.time) = (stored, log, time);
        var quantities = stored.Quantities.Values.OrderBy(quantity =>
            quantity.Name is not null || Spellable(quantity.Id) != quantity.Id
        );
        foreach (var quantity in quantities)
            names[quantity.Id] = FreshName(quantity.Name ?? quantity.Id);
        states.UnionWith(
            stored.Quantities.Values.Where(quantity => quantity.Rate is not null).Select(quantity => names[quantity.Id])
        );
        varying.UnionWith(states);
    }

    public static ModelSyntax Translate(StoredModel stored, DiagnosticLog log, Expr? time) =>
        new Translator(stored, log, time ?? Fold.Zero).Translate();

    private ModelSyntax Translate()
    {
        if (states.Count is 0 or > InputLimits.States)
        {
            throw log.Failure(
                new Place(1, 1),
                states.Count == 0
                    ? "nothing in this model has a rate of change, so it has no differential equations"
                    : $"the model has more than the limit of {InputLimits.States:N0} states"
            );
        }
        var (equations, initial) = (new List<StateSyntax>(), new List<Assignment>());
        foreach (var quantity in stored.Quantities.Values.Where(quantity => quantity.Rate is not null))
        {
            log.Attempt(() =>
            {
                var name = names[quantity.Id];
                var start = quantity.Initial is null ? null : Meaning(quantity, atStart: true);
                var range =
                    start is not null && Evaluate(start) < 0
                        ? new Bounds(null, false, null, false)
                        : Bounds.Nonnegative;
                equations.Add(new StateSyntax(name, range, Formula(quantity.Rate!, Context.Running), quantity.Place));
                initial.AddRange(start is null ? [] : [new Assignment(name, [], start, quantity.Place)]);
            });
        }
        log.ThrowIfErrors();
        var model = Assemble(equations, initial);
        ModelChecker.Check(model, log);
        log.ThrowIfErrors();
        return model;
    }

    private ModelSyntax Assemble(List<StateSyntax> equations, List<Assignment> initial)
    {
        var used = Reached(equations.Select(state => state.Rate).Concat(initial.Select(start => start.Value)));
        var kept = parameters
            .Where(parameter => used.Contains(parameter.Key))
            .OrderBy(parameter => (parameter.Value.Place.Line, parameter.Value.Place.Column))
            .ToList();
        foreach (var quantity in stored.Quantities.Values.Where(q => used.Contains(names[q.Id]) || q.Rate is not null))
        {
            if (quantity.Name is null && names[quantity.Id] != quantity.Id)
                log.Warn(
                    quantity.Place,
                    $"'{quantity.Id}' cannot be a name in the language, and is renamed {names[quantity.Id]}"
                );
        }
        return new ModelSyntax(log.Source.Path, [.. equations])
        {
            Title = stored.Title is null
                ? null
                : string.Concat(stored.Title.ReplaceLineEndings(" ").Select(c => char.IsControl(c) ? ' ' : c)).Trim(),
            Parameters = [.. kept.Select(p => new ParameterSyntax(p.Key, RangeOf(p.Value.Value), p.Value.Place))],
            Lets = [.. lets.Values.Where(let => used.Contains(let.Name))],
            Values =
            [
                .. kept.Where(p => p.Value.Value is not null)
                    .Select(p => new Assignment(p.Key, [], p.Value.Value!, p.Value.Place)),
            ],
            Initial = [.. initial],
        };
    }

    private HashSet<string> Reached(IEnumerable<Expr> roots)
    {
        var (reached, pending) = (new HashSet<string>(), new Stack<Expr>(roots));
        while (pending.TryPop(out var formula))
        {
            foreach (var name in formula.Mentions().Where(reached.Add))
            {
                if (DefinitionOf(name) is { } definition)
                    pending.Push(definition);
            }
        }
        return reached;
    }

    private Expr? DefinitionOf(string name) =>
        lets.GetValueOrDefault(name)?.Value ?? parameters.GetValueOrDefault(name).Value;

    // A parameter is positive unless its stored value is not.
    private Bounds RangeOf(Expr? value) =>
        (value is null ? 1 : Evaluate(value)) switch
        {
            0 => Bounds.Nonnegative,
            < 0 => new Bounds(null, false, null, false),
            _ => Bounds.Positive,
        };

    /// <summary>What stands for a quantity in a formula, either as the model runs or at its start.</summary>
    private Expr Meaning(StoredQuantity quantity, bool atStart)
    {
        var key = (quantity.Id, atStart && (quantity.Rate ?? quantity.Rule) is not null);
        if (meanings.TryGetValue(key, out var known))
            return known ?? throw log.Failure(quantity.Place, $"the definition of '{quantity.Id}' is circular");
        meanings[key] = null;
        try
        {
            return meanings[key] = key.Item2 ? ValueAtStart(quantity) : Define(quantity);
        }
        catch (InputException)
        {
            meanings.Remove(key);
            throw;
        }
    }

    private Expr ValueAtStart(StoredQuantity quantity) =>
        (quantity.Rule ?? quantity.Initial) is { } start
            ? Formula(start, Context.Start)
            : AddParameter(FreshName(names[quantity.Id] + "_initial"), null, quantity.Place);

    private Expr Define(StoredQuantity quantity)
    {
        var name = names[quantity.Id];
        if (quantity.Rate is not null)
            return new NameExpr(name) { Place = quantity.Place };
        var definition = quantity.Rule ?? quantity.Initial;
        var value = definition is null
            ? null
            : Formula(definition, quantity.Rule is null ? Context.Start : Context.Running);
        if (quantity.IsSize && value is null)
            log.Warn(quantity.Place, $"the compartment '{quantity.Id}' has no size, and is taken to have the size 1");
        if (quantity.IsSize && (value is null || value.Is(1)))
            return Fold.One;
        // A constant that only repeats another is how COPASI refers to an initial value.
        if (value is NameExpr && quantity.Rule is null)
            return value;
        if (value is null || !value.Mentions().Any() || (quantity.Rule is null && UsesStartOfState(definition!)))
            return AddParameter(name, value, quantity.Place);
        lets[name] = new Assignment(name, [], value, quantity.Place);
        if (Varies(value))
            varying.Add(name);
        return new NameExpr(name) { Place = quantity.Place };
    }

    private bool UsesStartOfState(MathNode node) =>
        (node.Operator == "ci" && stored.Quantities.GetValueOrDefault(node.Text)?.Rate is not null)
        || node.Arguments.Any(UsesStartOfState);

    private bool Varies(Expr expr) => expr.Mentions().Any(varying.Contains);

    private NameExpr AddParameter(string name, Expr? value, Place place)
    {
        parameters[name] = (value, place);
        return new NameExpr(name) { Place = place };
    }

    private string FreshName(string wanted)
    {
        var name = Spellable(wanted);
        for (var i = 2; !takenNames.Add(name); i++)
        {
            log.Spend(1, default);
            name = $"{Spellable(wanted)}_{i}";
        }
        return name;
    }

    // The language's functions stay in reach of the formulas that are written with them.
    private static string Spellable(string id)
    {
        var name = string.Concat(
            Characters
                .Fold(id)
                .Take(InputLimits.NameLength - 20)
                .Select(c =>
                    char.IsAsciiLetterOrDigit(c) || Names.IsGreekLetter(c) || Characters.Subscript(c) is not null
                        ? c
                        : '_'
                )
        );
        return name is "" || !(char.IsAsciiLetter(name[0]) || Names.IsGreekLetter(name[0]) || name[0] == '_')
                ? "x" + name
            : name
                is "sqrt"
                    or "exp"
                    or "log"
                    or "abs"
                    or "min"
                    or "max"
                    or "in"
                    or "for"
                    or "at"
                    or "and"
                    or "if"
                    or "iff"
                    or "with"
                    or "expect"
                ? name + "_"
            : name;
    }
}
