using EpiSymbolic.Algebra;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Systems;

/// <summary>The compartments inferred to be infected. There are none where <paramref name="Doubt"/> says why.</summary>
internal sealed record InfectedStates(ImmutableArray<int> Positions, Prose? Doubt = null);

/// <summary>
/// The infected compartments are those on a cycle of causes that passes through a contact. Counters and sinks are on
/// no cycle. Logistic hosts, predators and immune cells have cycles too, and are told from an infection by their place
/// in the food web of cycles. Where that place fits an infection as well, the answer is doubt.
/// </summary>
internal sealed class InfectionCycles(Model model, Transmission transmission)
{
    private IReadOnlyList<Gain> Gains => transmission.Gains;

    private HashSet<int> Susceptible => field ??= FindSusceptible();

    /// <summary>Which compartment drives a gain of which, unless the latter is susceptible.</summary>
    private HashSet<(int From, int To)> Causes =>
        field ??= [.. from g in Gains where !Susceptible.Contains(g.To) from i in g.Drivers select (i, g.To)];

    public InfectedStates Infer()
    {
        if (transmission.Unsigned is { } unsigned)
            return new([], $"It is unclear whether {unsigned.Value} is a gain or a loss");
        var n = model.States.Length;
        var blocks = new Matrix(n, n, (i, j) => Causes.Contains((j, i)) ? 1 : 0).Blocks();
        int[] declared = [.. model.Syntax.NewInfections.Select(line => model.IndexOf(line.Name))];
        if (declared.Length > 0)
            return Of(blocks.Where(block => block.Any(declared.Contains)));
        Cycle[] all =
        [
            .. from block in blocks
               let contacts = Gains.Where(g => g.IsContact && block.Contains(g.To) && g.Drivers.Any(block.Contains))
               where contacts.Any() && block.All(MayBeEmpty)
               select new Cycle(block, [.. contacts], contacts.Any(Converts)),
        ];
        Cycle[] guests = [.. all.Where(cycle => !all.Any(other => other != cycle && IsHostOf(cycle, other)))];
        Cycle[] left = [.. guests.Where(cycle => !IsAResponse(cycle, guests) && !IsABystander(cycle, guests))];
        if (left.FirstOrDefault(cycle => IsUnclear(cycle, left)) is not { } unclear)
            return Of(left.Select(cycle => cycle.Members));
        var names = Prose.List(unclear.Members.Select(i => model.States[i]));
        return new([], $"It is unclear whether what grows in {names} is an infection, a host or a predator");
    }

    /// <summary>The cycles, and whatever carries the infection from one to another, such as soiled water.</summary>
    private InfectedStates Of(IEnumerable<ImmutableArray<int>> blocks)
    {
        int[] members = [.. blocks.SelectMany(block => block)];
        var after = Transmission.Reach(members, Causes.ToLookup(edge => edge.From, edge => edge.To));
        var before = Transmission.Reach(members, Causes.ToLookup(edge => edge.To, edge => edge.From));
        return members.Length > 0
            ? new([.. after.Intersect(before).Order()])
            : new([], "No compartment was found to transmit");
    }

    /// <summary>
    /// Immune cells and predators live on nothing but a cycle that is more like an infection than they are, in at least
    /// two of these ways: it has stages, it converts one for one, they do not.
    /// </summary>
    private static bool IsAResponse(Cycle cycle, Cycle[] all) =>
        cycle is { IsStaged: false, Donors: [_, ..] }
        && cycle.Donors.All(donor =>
            all.Where(prey => prey.Members.Contains(donor) && !prey.Donors.IsEmpty)
                .Any(prey => new[] { prey.IsStaged, prey.Converts, !cycle.Converts }.Count(mark => mark) >= 2)
        );

    /// <summary>
    /// Beside another cycle, one may be a predator if it does not convert one for one, and a host if the other lives
    /// on it without sharing its food. One that draws only on itself may hold its own susceptibles, and one that is
    /// recruited, unlike what it draws on, may be those.
    /// </summary>
    private bool IsUnclear(Cycle cycle, Cycle[] all) =>
        all.Any(other => other.FeedsOn(cycle) && !other.CompetesWith(cycle))
        || (
            cycle.Donors.IsEmpty
                ? cycle.Contacts.Any(contact => !contact.Donors.IsEmpty)
                : (all.Length > 1 && !cycle.Converts)
                    || (cycle.Members.All(transmission.IsRecruited) && !cycle.Donors.Any(transmission.IsRecruited))
        );

    private bool MayBeEmpty(int state) =>
        model.Syntax.States[state].Range.Lower is { IsZero: true }
        && !model.Syntax.DiseaseFree.Any(pick =>
            pick.Name == model.States[state].Name && pick.Value.Constant() is not { IsZero: true }
        );

    /// <summary>
    /// A host is a total on which the other's contacts depend, or is drawn on by the other and cannot be its rival. It
    /// grows by itself where the other cannot, or is recruited, or eats something else without converting it. If it
    /// does convert, it is like a liver that regrows into free space, under an infection with stages.
    /// </summary>
    private bool IsHostOf(Cycle host, Cycle other)
    {
        if (!other.FeedsOn(host))
            return host.Donors.IsEmpty && other.Contacts.Any(contact => IsScaledBy(contact, host));
        var isRecruited = host.Members.All(transmission.IsRecruited);
        if (host.Donors.IsEmpty)
            return isRecruited || other.Contacts.All(contact => !contact.Donors.IsEmpty);
        var eats = host.Converts
            ? other.IsStaged && !host.IsStaged && !host.Donors.Any(transmission.IsRecruited)
            : other.IsStaged || !host.IsStaged;
        return other.Converts && (isRecruited || (eats && !other.CompetesWith(host)));
    }

    private bool IsScaledBy(Gain contact, Cycle total)
    {
        var depletions = transmission.Depletions(contact.To, contact.Drivers[0]).Select(d => d.Loss.Shape.Denominator);
        return total
            .Members.Except(contact.Drivers)
            .Any(i => depletions.Append(contact.Term.Shape.Numerator).Any(p => p.Degree(model.States[i]) > 0));
    }

    /// <summary>
    /// Growth such as r P (1 - P/K) looks like the infection β I (N - I). So beside a cycle that converts one for one,
    /// it counts only if that feeds on it, or is infected by it as by a reservoir.
    /// </summary>
    private bool IsABystander(Cycle cycle, Cycle[] all) =>
        cycle.Donors.IsEmpty
        && all.Any(other => other.Converts && !other.Donors.IsEmpty)
        && !all.Any(other => other.FeedsOn(cycle))
        && !Gains.Any(gain =>
            !gain.Donors.IsEmpty
            && gain.Drivers.Any(cycle.Members.Contains)
            && all.Any(other => !other.Donors.IsEmpty && other.Members.Contains(gain.To))
        );

    /// <summary>
    /// Whether a contact moves individuals one for one: a donor loses exactly this gain, or all such gains together.
    /// </summary>
    private bool Converts(Gain contact) =>
        contact.Donors.Any(donor =>
        {
            var like = transmission.Like[contact.Term.Shape];
            Term[] losses = [.. like.Where(e => e.Of == donor && !e.Term.IsGain).Select(e => e.Term)];
            var gained = Transmission.Total(like.Where(e => e.Of != donor && e.Term.IsGain).Select(e => e.Term));
            return losses
                .Select(loss => -loss.Coefficient)
                .Append(-Transmission.Total(losses))
                .Any(lost => lost == gained || lost == contact.Term.Coefficient);
        });

    /// <summary>
    /// The compartments that contacts draw on, and from which neither transitions nor shedding lead to one that drives
    /// such a contact.
    /// </summary>
    private HashSet<int> FindSusceptible()
    {
        Gain[] contacts = [.. Gains.Where(gain => gain.Donors.Any(donor => donor != gain.To))];
        var drivers = contacts.SelectMany(contact => contact.Drivers).ToHashSet();
        var onward = Gains
            .Where(gain => transmission.Factors(gain.Term).Length == 1)
            .ToLookup(gain => gain.Drivers[0], gain => gain.To);
        return
        [
            .. contacts
                .SelectMany(contact => contact.Donors)
                .Distinct()
                .Where(donor => !Transmission.Reach([donor], onward).Any(drivers.Contains)),
        ];
    }

    /// <param name="Members">The compartments on the cycle.</param>
    /// <param name="Contacts">Their gains by contacts that they drive.</param>
    /// <param name="Converts">Whether one of those moves individuals one for one, as infection does.</param>
    private sealed record Cycle(ImmutableArray<int> Members, ImmutableArray<Gain> Contacts, bool Converts)
    {
        /// <summary>The other compartments that its contacts draw on.</summary>
        public ImmutableArray<int> Donors { get; } = [.. Contacts.SelectMany(c => c.Donors).Except(Members)];

        /// <summary>Whether a contact fills one compartment and is made by another, as with a latent stage.</summary>
        public bool IsStaged => Contacts.Any(contact => !contact.Drivers.Contains(contact.To));

        public bool FeedsOn(Cycle other) => Donors.Any(other.Members.Contains);

        public bool CompetesWith(Cycle other) => Donors.Any(other.Donors.Contains);
    }
}
