namespace EpiSymbolic.Syntax;

/// <summary>Orders definitions so that each comes after those that it uses.</summary>
internal static class DefinitionOrder
{
    /// <summary>A depth-first search with its own stack, since a chain of definitions may be of any length.</summary>
    /// <param name="definitions">Definitions with distinct names.</param>
    /// <param name="onCycle">Is given the definitions on each circle that is found.</param>
    public static List<Assignment> Sort(IReadOnlyList<Assignment> definitions, Action<List<Assignment>> onCycle)
    {
        var byName = definitions.DistinctBy(definition => definition.Name).ToDictionary(definition => definition.Name);
        var finished = new Dictionary<string, bool>();
        var path = new List<(Assignment Definition, Queue<string> Uses)>();
        var order = new List<Assignment>();
        void Visit(string name)
        {
            if (!byName.TryGetValue(name, out var definition))
                return;
            if (finished.TryAdd(name, false))
                path.Add((definition, new Queue<string>(definition.Value.Mentions().Distinct())));
            else if (!finished[name])
                onCycle([.. path.Select(step => step.Definition).SkipWhile(step => step.Name != name)]);
        }
        foreach (var root in definitions)
        {
            for (Visit(root.Name); path is [.., var (definition, uses)];)
            {
                if (uses.TryDequeue(out var name))
                {
                    Visit(name);
                    continue;
                }
                path.RemoveAt(path.Count - 1);
                finished[definition.Name] = true;
                order.Add(definition);
            }
        }
        return order;
    }

    /// <summary>Sorts, and reports each circle as an error.</summary>
    public static List<Assignment> Sort(IReadOnlyList<Assignment> definitions, DiagnosticLog log) =>
        Sort(definitions, cycle =>
        {
            log.Spend(cycle.Count, cycle[0].Place);
            var steps = cycle
                .Take(8)
                .Select(step => step.Name)
                .Concat(cycle.Count > 8 ? ["..."] : [])
                .Append(cycle[0].Name);
            log.Error(
                cycle[0].Place,
                $"the definition of '{cycle[0].Name}' is circular: {string.Join(" -> ", steps)}",
                "Break the circular definition by writing one of these without the others."
            );
        });
}
