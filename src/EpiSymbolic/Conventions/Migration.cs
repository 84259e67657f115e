using EpiSymbolic.Systems;

namespace EpiSymbolic.Conventions;

/// <summary>
/// The moves of individuals between compartments: gains that another compartment loses. Shedding is no such move.
/// </summary>
internal static class Migration
{
    /// <summary>Each move by the states' positions, with its gain.</summary>
    public static IEnumerable<(int From, int To, Gain Gain)> Moves(Model model)
    {
        var transmission = model.Transmission;
        var losses = transmission
            .Terms.SelectMany((terms, i) => terms.Where(term => !term.IsGain).Select(term => (From: i, Term: term)))
            .ToLookup(loss => loss.Term.Shape);
        return from gain in transmission.Gains
               from loss in losses[gain.Term.Shape]
               where loss.From != gain.To && AreAlike(gain.Term, loss.Term)
               where
                   gain.Term.Source is null
                       ? !gain.IsContact || gain.Donors.Contains(loss.From)
                       : gain.Drivers[0] == loss.From
               select (loss.From, gain.To, gain);
    }

    /// <summary>The sets of states that moves connect, each in order.</summary>
    public static IEnumerable<ImmutableArray<int>> Populations(Model model)
    {
        var links = Moves(model)
            .SelectMany(move => new[] { (move.From, move.To), (From: move.To, To: move.From) })
            .ToLookup(m => m.From, m => m.To);
        var seen = new HashSet<int>();
        foreach (var start in Enumerable.Range(0, model.States.Length).Where(seen.Add))
        {
            var members = Transmission.Reach([start], links);
            seen.UnionWith(members);
            yield return [.. members.Order()];
        }
    }

    /// <summary>A guess at whether a loss pays for a gain. No verdict rests on it.</summary>
    private static bool AreAlike(Term gain, Term loss) =>
        gain.Coefficient.Symbols.Intersect(loss.Coefficient.Symbols).Any()
        || (gain.Coefficient.Symbols.IsEmpty && loss.Coefficient.Symbols.IsEmpty);
}
