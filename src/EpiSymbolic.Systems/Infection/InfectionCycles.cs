using EpiSymbolic.Algebra;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Systems;

/// <summary>The compartments inferred to be infected. There are none where <paramref name="Doubt"/> says why.</summary>
internal sealed record InfectedStates(ImmutableArray<int> Positions, Prose? Doubt = null);

/// <summary>
/// The infected compartments are those on a cycle of causes that passes through a contact. Such a set is a minimal
/// siphon, or a union of them: once empty it stays empty, but for immigration. Counters and sinks are on no cycle.
/// Logistic hosts, predators and immune cells have cycles too, and are told from an infection by what feeds on what.
/// </summary>
internal sealed class InfectionCycles(Model model, Transmission transmission)
{
    private IReadOnlyList<Gain> Gains => transmission.Gains;

    public InfectedStates Infer()
    {
        var blocks = Causes().Blocks();
        int[] declared = [.. model.Syntax.NewInfections.Select(line => model.IndexOf(line.Name))];
        if (declared.Length > 0)
            return Of(blocks.Where(block => block.Any(declared.Contains)));
        Cycle[] all =
        [
            .. from block in blocks
               let contacts = Gains.Where(g => g.IsContact && block.Contains(g.To) && g.Drivers.Any(block.Contains))
               where contacts.Any() && block.All(MayBeEmpty)
               select new Cycle(block, [.. contacts]),
        ];
        Cycle[] cycles = [.. all.Where(cycle => !IsAHost(cycle, all))];
        // Growth such as r S (1 - S/K) looks like the infection β I (N - I), so it counts only where nothing draws on
        // another class.
        Cycle[] drawing = [.. cycles.Where(cycle => cycle.Donors.Any())];
        var circulating = drawing.SelectMany(cycle => cycle.Members).ToHashSet();
        // What feeds only on infected compartments, as an immune response does, is not itself an infection.
        Cycle[] primary = [.. drawing.Where(cycle => !cycle.Donors.All(circulating.Contains))];
        return primary.Any(Moves) && primary.FirstOrDefault(IsAConsumer) is { Members: [var consumer] }
            ? new([], $"It is unclear whether {model.States[consumer]} is a strain of the infection or a predator")
            : Of((primary.Length > 0 ? primary : cycles).Select(cycle => cycle.Members));
    }

    private static InfectedStates Of(IEnumerable<ImmutableArray<int>> blocks) =>
        blocks.SelectMany(members => members).Order().ToImmutableArray() is [_, ..] positions
            ? new(positions)
            : new([], "No compartment was found to transmit");

    private bool MayBeEmpty(int state) =>
        model.Syntax.States[state].Range.Lower is { IsZero: true }
        && !model.Syntax.DiseaseFree.Any(pick =>
            pick.Name == model.States[state].Name && pick.Value.Constant() is not { IsZero: true }
        );

    /// <summary>
    /// Whether another cycle lives on this one: as a total that is a factor of its contacts, or as a class that it
    /// draws on and that is recruited, or grows by consuming something else.
    /// </summary>
    private bool IsAHost(Cycle cycle, Cycle[] all) =>
        all.Where(other => other != cycle)
            .Any(other =>
                other.Donors.Any(cycle.Members.Contains)
                    ? Moves(other) && (IsAConsumer(cycle) || cycle.Members.All(IsRecruited))
                    : !cycle.Donors.Any() && other.Contacts.Any(contact => HasAFactorIn(contact, cycle))
            );

    private bool HasAFactorIn(Gain contact, Cycle cycle) =>
        cycle.Members.Except(contact.Drivers).Any(i => contact.Term.Shape.Numerator.Degree(model.States[i]) > 0);

    private bool IsRecruited(int state) =>
        transmission.Terms[state].Any(term => term is { IsGain: true, IsConstant: true });

    /// <summary>Whether a contact of the cycle moves individuals: over all compartments it adds up to 0.</summary>
    private bool Moves(Cycle cycle) =>
        cycle.Contacts.Any(contact =>
            !contact.Donors.IsEmpty
            && RationalFunction
                .Sum(
                    from term in transmission.Terms.SelectMany(terms => terms)
                    where term.Shape == contact.Term.Shape && IsPartOf(term, contact)
                    select term.Coefficient
                )
                .IsZero
        );

    private static bool IsPartOf(Term term, Gain contact) =>
        Term.AreRelated(term.Coefficient, contact.Term.Coefficient);

    /// <summary>One compartment that turns another into its own numbers at some rate of conversion.</summary>
    private bool IsAConsumer(Cycle cycle) => cycle.Members.Length == 1 && cycle.Donors.Any() && !Moves(cycle);

    /// <summary>The entry (i, j) is 1 where compartment j drives a gain of i, unless i is susceptible.</summary>
    private Matrix Causes()
    {
        var susceptible = Susceptible();
        var edges = Gains
            .Where(gain => !susceptible.Contains(gain.To))
            .SelectMany(gain => gain.Drivers.Select(driver => (From: driver, gain.To)))
            .ToHashSet();
        return new(model.States.Length, model.States.Length, (i, j) => edges.Contains((j, i)) ? 1 : 0);
    }

    /// <summary>
    /// The compartments that contacts draw on, and from which neither transitions nor shedding lead to one that drives
    /// such a contact.
    /// </summary>
    private HashSet<int> Susceptible()
    {
        Gain[] contacts = [.. Gains.Where(gain => gain.Donors.Any(donor => donor != gain.To))];
        var drivers = contacts.SelectMany(contact => contact.Drivers).ToHashSet();
        var onward = Gains
            .Where(gain => gain.Drivers.Length == 1 && (!gain.IsContact || IsShedding(gain)))
            .ToLookup(gain => gain.Drivers[0], gain => gain.To);
        return
        [
            .. contacts
                .SelectMany(contact => contact.Donors)
                .Distinct()
                .Where(donor => !Transmission.Reach([donor], onward).Any(drivers.Contains)),
        ];
    }

    /// <summary>A gain such as k y/(1 + q z), which is nonlinear only by its denominator.</summary>
    private bool IsShedding(Gain gain) =>
        gain is { Donors.IsEmpty: true, Term.Source: null }
        && gain.Term.Shape.Numerator.Variables.Count(v => model.HasStates(v)) == 1;

    private sealed record Cycle(ImmutableArray<int> Members, ImmutableArray<Gain> Contacts)
    {
        /// <summary>The other compartments that its contacts draw on.</summary>
        public IEnumerable<int> Donors => Contacts.SelectMany(contact => contact.Donors).Except(Members);
    }
}
