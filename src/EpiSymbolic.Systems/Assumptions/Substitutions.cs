using EpiSymbolic.Syntax;

namespace EpiSymbolic.Systems;

/// <summary>
/// The assignments of a <c>with</c> clause. The last one to a name counts. In its value that name itself means what it
/// meant before, so <c>beta = 2*beta</c> doubles an earlier number, or else leaves <c>beta</c> free.
/// </summary>
internal sealed class Substitutions
{
    private readonly ModelSyntax syntax;
    private readonly Dictionary<string, int> last = [];

    public Substitutions(ModelSyntax syntax, ImmutableArray<Assignment> assignments)
    {
        (this.syntax, Assignments) = (syntax, assignments);
        foreach (var (index, assignment) in assignments.Index())
            last[assignment.Name] = index;
    }

    public ImmutableArray<Assignment> Assignments { get; }

    public IEnumerable<string> Names => Assignments.Select(assignment => assignment.Name).Distinct();

    /// <summary>
    /// The position of the last assignment to the name, among those before <paramref name="before"/>.
    /// </summary>
    public int? Last(string name, int before = int.MaxValue)
    {
        if (!last.TryGetValue(name, out var index))
            return null;
        for (index = Math.Min(index, before - 1); index >= 0; index--)
        {
            if (Assignments[index].Name == name)
                return index;
        }
        return null;
    }

    /// <summary>The formula given for an unknown function.</summary>
    public Assignment? Function(string name) => Last(name) is { } index ? Assignments[index] : null;

    public bool LeavesFree(string parameter) =>
        !last.ContainsKey(parameter)
        || Assignments
            .Where(a => a.Name == parameter)
            .All(a => new Mentions(syntax).In(a.Value).Any(node => node is NameExpr name && name.Name == parameter));

    public Substitutions Without(params string[] names) =>
        new(syntax, Assignments.RemoveAll(a => names.Contains(a.Name)));
}
