using EpiSymbolic.Syntax;

namespace EpiSymbolic.Import;

/// <summary>
/// Reads a Petri net in the ASKEM Model Representation (AMR), with or without its header or a wrapper.
/// </summary>
internal sealed class AmrReader(DiagnosticLog log)
{
    private readonly StoredModel stored = new(log);
    private readonly Dictionary<string, List<MathNode>> gains = [];

    public static StoredModel Read(DiagnosticLog log) => new AmrReader(log).ReadAll(JsonNode.Read(log));

    private StoredModel ReadAll(JsonNode root)
    {
        var document = FindNet(root);
        var net = document["model"]!;
        var ode = document["semantics"]?["ode"] ?? new JsonNode(null, null, document.Place);
        stored.Title = (document["header"] ?? document)["name"]?.Text;
        if (ode["rates"] is null && net.List("transitions").Count > 0)
        {
            throw log.Failure(
                ode.Place,
                "this Petri net has only a structure: its transitions have no rates",
                "Add a rate for each transition under semantics.ode.rates."
            );
        }
        Each(net.List("states"), state =>
            gains[stored.Add(new StoredQuantity(Field(state, "id"), state.Place)).Id] = []
        );
        // Stratifying a model can list a parameter once for each stratum.
        Each([.. ode.List("parameters").DistinctBy(entry => (entry["id"]?.Text, entry["value"]?.Text))], parameter =>
            stored.Add(
                new StoredQuantity(Field(parameter, "id"), parameter.Place)
                {
                    Initial = parameter["value"] is { Text: { } digits } value ? Value(digits, value.Place) : null,
                }
            )
        );
        AddAliases(ode);
        foreach (var entry in net.List("states").Concat(ode.List("parameters")))
        {
            if (entry["name"]?.Text is { } name && entry["id"]?.Text is { } target)
                stored.Aliases.TryAdd(name, MathNode.Identifier(target, entry.Place));
        }
        Each(ode.List("observables"), observable =>
            stored.Aliases.TryAdd(Field(observable, "id"), Observable(observable))
        );
        Each(ode.List("initials"), ReadInitial);
        ReadTransitions(net.List("transitions"), ode.List("rates"));
        log.ThrowIfErrors();
        foreach (var (id, terms) in gains.Where(state => state.Value.Count > 0))
            stored.Quantities[id].Rate = MathNode.Apply("plus", [.. terms]);
        return stored;
    }

    // The outermost object that has a model with states. The nets inside a typing or a span lie deeper.
    private JsonNode FindNet(JsonNode root)
    {
        for (List<JsonNode> level = [root]; level.Count > 0; level = [.. level.SelectMany(node => node.Items)])
        {
            var nets = level.FindAll(node => node["model"]?["states"] is not null);
            if (nets.Count > 0)
                return nets is [var only]
                    ? only
                    : throw log.Failure(
                        nets[1].Place,
                        "the file holds several models",
                        "Save each in a file of its own."
                    );
            if (level.Find(node => (node["model"]?["vertices"] ?? node["model"]?["stocks"]) is not null) is { } other)
            {
                var framework = other["model"]!["stocks"] is null ? "a regulatory network" : "a stock-and-flow model";
                throw log.Failure(
                    other.Place,
                    $"this AMR file is {framework}, and only Petri nets are read",
                    "Export it as a Petri net."
                );
            }
        }
        throw log.Failure(root.Place, "this JSON file is not an AMR Petri net: it has no model.states");
    }

    private void Each(List<JsonNode> nodes, Action<JsonNode> read) =>
        nodes.ForEach(node => log.Attempt(() => read(node)));

    private string Field(JsonNode node, string key) =>
        node[key]?.Text ?? throw log.Failure(node.Place, $"this entry has no '{key}'");

    private MathNode Value(string text, Place place) =>
        text.Contains(',') ? MathNode.Number(text, place) : SymPyFormula.Read(text, place, log);

    private void AddAliases(JsonNode ode)
    {
        stored.Aliases[ode["time"]?["id"]?.Text ?? "t"] = new MathNode("time", [], default);
        stored.Aliases.TryAdd("pi", new MathNode("pi", [], default));
        // MIRA hides the word lambda from Python in this way, and formulas may spell a Greek letter otherwise than its
        // id.
        foreach (var quantity in stored.Quantities.Values)
        {
            var spellings = new[]
            {
                quantity.Id.Replace("lambda", "XXlambdaXX"),
                quantity.Id.Replace("XXlambdaXX", "lambda"),
                Names.Plain(quantity.Id),
            };
            foreach (var spelling in spellings)
                stored.Aliases.TryAdd(spelling, MathNode.Identifier(quantity.Id, quantity.Place));
        }
    }

    // An output that cannot be read matters only if a rate uses it.
    private MathNode Observable(JsonNode observable)
    {
        var formula = new MathNode($"the unreadable observable {observable["id"]?.Text}", [], observable.Place);
        log.Catch(() => formula = Formula(observable));
        return formula;
    }

    private MathNode Formula(JsonNode holder)
    {
        if (holder["expression"] is { Text: { } text } expression)
        {
            MathNode? formula = null;
            var fault = log.Catch(() => formula = SymPyFormula.Read(text, expression.Place, log));
            if (fault is null || holder["expression_mathml"] is null)
                return formula ?? throw fault!;
            log.Warn(
                expression.Place,
                $"the formula on line {expression.Place.Line} cannot be read, so its MathML is used"
            );
        }
        return holder["expression_mathml"] is { Text: { } xml } mathml
            ? MathNode.FromMathML(XmlNode.Read(xml, log, mathml.Place), log)
            : throw log.Failure(
                holder.Place,
                "this entry has no 'expression'",
                "Give the rate or the initial value as a formula."
            );
    }

    private void ReadInitial(JsonNode initial)
    {
        var state = State(initial["target"] ?? initial);
        if ((initial["expression"] ?? initial["expression_mathml"]) is not null)
            state.Initial = state.Initial is null
                ? Formula(initial)
                : throw log.Failure(initial.Place, $"'{state.Id}' has two initial values");
    }

    private StoredQuantity State(JsonNode id) =>
        gains.ContainsKey(id.Text ?? "")
            ? stored.Quantities[id.Text!]
            : throw log.Failure(
                id.Place,
                $"'{id.Text}' is not a state of this model",
                Names.Suggestion(id.Text ?? "", gains.Keys)
            );

    private void ReadTransitions(List<JsonNode> transitions, List<JsonNode> rateList)
    {
        var rates = new OrderedDictionary<string, JsonNode>();
        Each(rateList, rate =>
        {
            if (!rates.TryAdd(Field(rate, "target"), rate))
                throw log.Failure(
                    rate.Place,
                    $"the transition '{Field(rate, "target")}' has two rates",
                    "Remove one rate."
                );
        });
        var seen = new HashSet<string>();
        Each(transitions, transition =>
        {
            var id = Field(transition, "id");
            if (!seen.Add(id))
                throw log.Failure(transition.Place, $"two transitions have the id '{id}'");
            var rate = Formula(
                rates.GetValueOrDefault(id)
                    ?? throw log.Failure(
                        transition.Place,
                        $"the transition '{id}' has no rate",
                        "Add its rate under semantics.ode.rates."
                    )
            );
            foreach (var side in (string[])["input", "output"])
                transition
                    .List(side)
                    .ForEach(arc =>
                        Reactions.AddGain(gains[State(arc).Id], MathNode.Number("1", arc.Place), rate, side == "input")
                    );
            if (transition.List("input").Count + transition.List("output").Count == 0)
                log.Error(transition.Place, $"the transition '{id}' has no input and no output");
        });
        foreach (var (id, rate) in rates.Where(rate => !seen.Contains(rate.Key)))
            log.Error(rate.Place, $"there is a rate for '{id}', but no such transition", Names.Suggestion(id, seen));
    }
}
