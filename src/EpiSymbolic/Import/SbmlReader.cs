using EpiSymbolic.Syntax;

namespace EpiSymbolic.Import;

/// <summary>
/// Reads SBML Levels 2 and 3. A species keeps the meaning that its id has in the file: an amount or a concentration.
/// </summary>
internal sealed class SbmlReader
{
    private readonly XmlNode model;
    private readonly DiagnosticLog log;
    private readonly StoredModel stored;
    private readonly OrderedDictionary<string, (XmlNode Node, List<MathNode> Gains)> species = [];
    private readonly Dictionary<string, XmlNode> compartments = [];

    private SbmlReader(XmlNode model, DiagnosticLog log) =>
        (this.model, this.log, stored) = (model, log, new StoredModel(log) { Title = model["name"] ?? model["id"] });

    public static StoredModel Read(DiagnosticLog log)
    {
        var root = XmlNode.Read(log.Source.Text, log);
        if (root.Name != "sbml")
        {
            throw log.Failure(
                root.Place,
                $"this XML document is '{root.Name}', not SBML",
                root.Name == "COPASI"
                    ? "In COPASI, choose File, Export SBML."
                    : "Export the model as SBML Level 2 or 3."
            );
        }
        if (root["level"] == "1")
            throw log.Failure(
                root.Place,
                "SBML Level 1 is not read",
                "Export the model as SBML Level 2 or 3, in place of Level 1."
            );
        return new SbmlReader(
            root.Child("model") ?? throw log.Failure(root.Place, "this SBML document has no model"),
            log
        ).ReadAll(root);
    }

    private StoredModel ReadAll(XmlNode root)
    {
        RefusePackages(root);
        Each("listOfFunctionDefinitions", ReadFunction);
        Each("listOfCompartments", ReadCompartment);
        Each("listOfSpecies", ReadSpecies);
        Each("listOfParameters", node =>
            stored.Add(new StoredQuantity(Id(node), node.Place) { Initial = Number(node, "value") })
        );
        var localIds = model
            .List("listOfReactions")
            .SelectMany(LocalParameters)
            .CountBy(node => node["id"] ?? "")
            .ToDictionary();
        Each("listOfReactions", reaction => ReadReaction(reaction, localIds));
        log.ThrowIfErrors();
        Each("listOfInitialAssignments", node =>
            Target(node, "symbol").Initial = Math(node) ?? Target(node, "symbol").Initial
        );
        Each("listOfRules", ReadRule);
        Each("listOfEvents", LeaveOutEvent);
        foreach (var (node, gains) in species.Values)
            log.Attempt(() => AddUpReactions(node, gains));
        log.ThrowIfErrors();
        return stored;
    }

    private void Each(string list, Action<XmlNode> read)
    {
        foreach (var node in model.List(list))
            log.Attempt(() => read(node));
    }

    // A package that is marked as required changes what the core's elements mean, but is often declared and not used.
    private void RefusePackages(XmlNode root)
    {
        var used = model.Children.Find(list =>
            list.Children.Count > 0
            && list.Name is "listOfSubmodels" or "listOfQualitativeSpecies" or "listOfObjectives" or "listOfFluxBounds"
        );
        var required = root.Attributes.Keys.FirstOrDefault(key =>
            key is "multi:required" or "spatial:required" or "arrays:required" && root[key] == "true"
        );
        if (used is not null || required is not null)
        {
            var package = used?.Name switch
            {
                "listOfSubmodels" => "comp",
                "listOfQualitativeSpecies" => "qual",
                null => required![..^9],
                _ => "fbc",
            };
            throw log.Failure(
                (used ?? root).Place,
                $"the model uses the SBML package '{package}', which is not read",
                $"Export it as core SBML with kinetic laws, without the package {package}."
            );
        }
    }

    private string Id(XmlNode node, string attribute = "id") =>
        node[attribute] is { Length: > 0 } id
            ? id
            : throw log.Failure(node.Place, $"this {node.Name} has no '{attribute}'");

    private StoredQuantity Target(XmlNode node, string attribute) => stored.Find(Id(node, attribute), node.Place);

    private static bool Flag(XmlNode node, string attribute) => node[attribute]?.ToLowerInvariant() is "true" or "1";

    private static MathNode? Number(XmlNode node, string attribute) =>
        node[attribute] is { Length: > 0 } digits && !digits.Equals("NaN", StringComparison.OrdinalIgnoreCase)
            ? MathNode.Number(digits, node.Place)
            : null;

    private MathNode? Math(XmlNode? holder) =>
        holder?.Child("math") is { Children.Count: > 0 } math ? MathNode.FromMathML(math, log) : null;

    private void ReadFunction(XmlNode node)
    {
        var function = new Lazy<StoredFunction>(() =>
        {
            var math = node.Child("math");
            var lambda = (math?.Child("semantics") ?? math)?.Child("lambda");
            if (lambda?.Children is not [.., { Name: not "bvar" } body])
                throw log.Failure(node.Place, $"the function '{node["id"]}' has no body");
            var formals = lambda
                .Children.Where(child => child.Name == "bvar")
                .Select(bvar => bvar.Child("ci")?.Text ?? "");
            return new StoredFunction([.. formals], MathNode.FromMathML(body, log));
        });
        if (!stored.Functions.TryAdd(Id(node), () => function.Value))
            throw log.Failure(node.Place, $"the function '{Id(node)}' is defined twice");
    }

    private void ReadCompartment(XmlNode node)
    {
        var size = Number(node, "size") ?? Number(node, "volume");
        stored.Add(new StoredQuantity(Id(node), node.Place) { IsSize = true, Initial = size });
        compartments[Id(node)] = node;
    }

    // Null for a species whose id stands for an amount.
    private MathNode? SizeOf(XmlNode node)
    {
        var id = Id(node, "compartment");
        var compartment = compartments.GetValueOrDefault(id)
            ?? throw log.Failure(node.Place, $"there is no compartment '{id}'");
        var isPoint = compartment["spatialDimensions"] is "0" or "0.0" && compartment["size"] is null;
        return isPoint ? null : MathNode.Identifier(id, node.Place);
    }

    private bool IsAmount(XmlNode node) =>
        Flag(node, "hasOnlySubstanceUnits") || compartments[node["compartment"]!]["spatialDimensions"] is "0" or "0.0";

    private void ReadSpecies(XmlNode node)
    {
        var size = SizeOf(node);
        var amount = Number(node, "initialAmount");
        var concentration = Number(node, "initialConcentration");
        var initial =
            size is null ? amount ?? concentration
            : IsAmount(node) ? amount ?? (concentration is null ? null : MathNode.Apply("times", concentration, size))
            : concentration ?? (amount is null ? null : MathNode.Apply("divide", amount, size));
        stored.Add(new StoredQuantity(Id(node), node.Place) { Initial = initial });
        species[Id(node)] = (node, []);
    }

    private static IEnumerable<XmlNode> LocalParameters(XmlNode reaction) =>
        reaction.Child("kineticLaw") is { } law
            ? law.List("listOfParameters").Concat(law.List("listOfLocalParameters"))
            : [];

    private void ReadReaction(XmlNode reaction, Dictionary<string, int> localIds)
    {
        var id = reaction["id"] ?? $"reaction_{reaction.Place.Line}";
        if (Flag(reaction, "fast"))
            throw log.Failure(
                reaction.Place,
                $"the reaction '{id}' is fast, which is an algebraic constraint",
                "Give the fast reaction an ordinary rate."
            );
        var law = Math(reaction.Child("kineticLaw"))
            ?? throw log.Failure(
                reaction.Place,
                $"the reaction '{id}' has no kinetic law, so its rate is not known",
                "Give every reaction a rate."
            );
        var locals = new Dictionary<string, string>();
        foreach (var node in LocalParameters(reaction))
        {
            var shared = localIds[Id(node)] > 1 || stored.Quantities.ContainsKey(Id(node));
            locals[Id(node)] = $"{id}.{Id(node)}";
            stored.Add(
                new StoredQuantity(locals[Id(node)], node.Place)
                {
                    Name = shared ? $"{Id(node)}_{id}" : Id(node),
                    Initial = Number(node, "value"),
                }
            );
        }
        law = Rename(law, locals);
        stored.Aliases[id] = law;
        foreach (var reactant in reaction.List("listOfReactants"))
            AddGain(reactant, law, consumed: true);
        foreach (var product in reaction.List("listOfProducts"))
            AddGain(product, law, consumed: false);
    }

    private static MathNode Rename(MathNode node, Dictionary<string, string> ids) =>
        node.Operator == "ci" ? node with { Text = ids.GetValueOrDefault(node.Text, node.Text) }
        : ids.Count == 0 ? node
        : node with { Arguments = [.. node.Arguments.Select(argument => Rename(argument, ids))] };

    private void AddGain(XmlNode reference, MathNode law, bool consumed)
    {
        if (!species.TryGetValue(Id(reference, "species"), out var target))
            throw log.Failure(
                reference.Place,
                $"there is no species '{reference["species"]}'",
                Names.Suggestion(reference["species"]!, species.Keys)
            );
        var count = Math(reference.Child("stoichiometryMath"))
            ?? Number(reference, "stoichiometry")
            ?? MathNode.Number("1", reference.Place);
        if (reference["id"] is { } id)
        {
            // In Level 3, rules and formulas may speak of a stoichiometry by its id.
            stored.Add(new StoredQuantity(id, reference.Place) { IsSize = true, Initial = count });
            count = reference.Child("stoichiometryMath") is null ? MathNode.Identifier(id, reference.Place) : count;
        }
        Reactions.AddGain(target.Gains, count, law, consumed);
    }

    private void ReadRule(XmlNode rule)
    {
        if (rule.Name is not ("assignmentRule" or "rateRule"))
        {
            throw log.Failure(
                rule.Place,
                $"the model has an {rule.Name}, which makes it a differential-algebraic system",
                "Solve the algebraic rule for one variable, and write it as an assignment rule."
            );
        }
        var target = Target(rule, "variable");
        if ((target.Rule ?? target.Rate) is not null)
            throw log.Failure(rule.Place, $"'{target.Id}' has two rules");
        (target.Rule, target.Rate) = rule.Name == "rateRule" ? (null, Math(rule)) : (Math(rule), (MathNode?)null);
    }

    private void LeaveOutEvent(XmlNode node)
    {
        var targets = string.Join(
            ", ",
            node.List("listOfEventAssignments").Select(assignment => assignment["variable"])
        );
        log.Warn(
            node.Place,
            $"the event '{node["id"] ?? node["name"] ?? $"on line {node.Place.Line}"}' is left out"
                + (targets.Length > 0 ? $"; it would change {targets}" : "")
        );
    }

    // A kinetic law is an amount in unit time, so a concentration c in a size V has c' = (gains - c V') / V.
    private void AddUpReactions(XmlNode node, List<MathNode> gains)
    {
        var quantity = stored.Quantities[Id(node)];
        var reacts = gains.Count > 0 && !Flag(node, "boundaryCondition");
        if (reacts && (Flag(node, "constant") || (quantity.Rule ?? quantity.Rate) is not null))
        {
            throw log.Failure(
                node.Place,
                $"'{quantity.Id}' is changed by reactions, and is also constant or set by a rule",
                "Mark it with boundaryCondition=\"true\" if the reactions do not change it."
            );
        }
        if ((quantity.Rule ?? quantity.Rate) is not null || Flag(node, "constant"))
            return;
        var terms = reacts ? gains : [];
        if ((node["conversionFactor"] ?? model["conversionFactor"]) is { } factor)
            terms = terms.ConvertAll(gain => MathNode.Apply("times", MathNode.Identifier(factor, node.Place), gain));
        if (!IsAmount(node) && SizeOf(node) is { } size)
        {
            if (
                stored.Quantities[size.Text] is var compartment
                && (compartment.Rate ?? (reacts ? compartment.Rule : null)) is not null
            )
                terms.Add(
                    MathNode.Apply(
                        "minus",
                        MathNode.Apply(
                            "times",
                            MathNode.Identifier(quantity.Id, node.Place),
                            MathNode.Apply("rateOf", size)
                        )
                    )
                );
            terms = terms.ConvertAll(gain => MathNode.Apply("divide", gain, size));
        }
        quantity.Rate = terms.Count > 0 ? MathNode.Apply("plus", [.. terms]) : null;
    }
}
