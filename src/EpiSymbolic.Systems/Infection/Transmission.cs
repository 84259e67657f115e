using EpiSymbolic.Algebra;

namespace EpiSymbolic.Systems;

/// <summary>A gain of one compartment, by the states' positions.</summary>
/// <param name="Term">The gain.</param>
/// <param name="To">The compartment that gains.</param>
/// <param name="Drivers">
/// The compartments that bring it about: the infectious one, or the source of a transition.
/// </param>
/// <param name="Donors">Where it is a contact, the compartments that it draws on: the susceptible one.</param>
/// <param name="IsContact">Whether it is nonlinear in the way that infection is, and not a transition.</param>
internal sealed record Gain(Term Term, int To, ImmutableArray<int> Drivers, ImmutableArray<int> Donors, bool IsContact);

/// <summary>
/// Reads who infects whom from the gains and losses of the equations: which gains are contacts, which compartments
/// drive them, and which they draw on.
/// </summary>
internal sealed class Transmission(Model model)
{
    /// <summary>The parameters that the terms are written in.</summary>
    public ImmutableArray<Symbol> Parameters => model.Parameters;

    /// <summary>The gains and losses of each state.</summary>
    public IReadOnlyList<ImmutableArray<Term>> Terms => field ??= TermReader.ReadAll(model);

    /// <summary>Every gain that depends on a state.</summary>
    public IReadOnlyList<Gain> Gains =>
        field ??= [
            .. Terms.SelectMany(
                (terms, to) =>
                    terms
                        .Where(term => term.IsGain && !term.IsConstant && !Lessens(term, to))
                        .Select(term => Classify(term, to))
            ),
        ];

    public InfectedStates Infected => field ??= new InfectionCycles(model, this).Infer();

    private ILookup<RationalFunction, int> Losers =>
        field ??= Terms
            .SelectMany((terms, i) => terms.Where(term => !term.IsGain).Select(term => (term.Shape, i)))
            .Distinct()
            .ToLookup(p => p.Shape, p => p.i);

    /// <summary>For each state, the states that gain in proportion to it.</summary>
    private ILookup<int, int> Successors =>
        field ??= Terms
            .SelectMany(
                (terms, to) =>
                    terms
                        .Where(term => term.IsGain && term.Source is not null)
                        .Select(term => (From: Index(term.Source!), To: to))
            )
            .ToLookup(edge => edge.From, edge => edge.To);

    /// <summary>The states that a constant inflow keeps filled, directly or by transitions.</summary>
    private List<int> Fed =>
        field ??= Reach(
            Enumerable.Range(0, Terms.Count).Where(i => Terms[i].Any(term => term.IsGain && term.IsConstant)),
            Successors
        );

    /// <summary>All that can be reached from the starts, the nearest first.</summary>
    public static List<int> Reach(IEnumerable<int> starts, ILookup<int, int> edges)
    {
        var reached = starts.Distinct().ToList();
        var seen = reached.ToHashSet();
        for (var k = 0; k < reached.Count; k++)
            reached.AddRange(edges[reached[k]].Where(seen.Add));
        return reached;
    }

    /// <summary>
    /// For each of the compartments, its gains that are contacts or are matched by a loss from an uninfected state,
    /// less the losses that belong to the same product, as β I² does in β (N - I) I.
    /// </summary>
    public IEnumerable<RationalFunction> NewInfections(ImmutableArray<int> compartments)
    {
        Term[] outside =
        [
            .. Terms
                .Where((_, i) => !compartments.Contains(i))
                .SelectMany(terms => terms)
                .Where(term => !term.IsGain && term.Source is not null),
        ];
        var into = Gains.ToLookup(gain => gain.To);
        foreach (var i in compartments)
        {
            Gain[] gains = [.. into[i].Where(gain => IsNew(gain, compartments, outside))];
            var losses = Terms[i]
                .Where(loss => loss is { IsGain: false, Source: null } && gains.Any(gain => IsOneFlow(gain, loss)));
            yield return RationalFunction.Sum(gains.Select(gain => gain.Term).Concat(losses).Select(t => t.Value));
        }
    }

    private static bool IsNew(Gain gain, ImmutableArray<int> compartments, Term[] uninfectedLosses) =>
        gain.IsContact
        || (
            gain.Term.Source is null
                ? !gain.Drivers.All(compartments.Contains)
                : uninfectedLosses.Any(loss =>
                    loss.Shape == gain.Term.Shape && IsShareOf(gain.Term.Coefficient, -loss.Coefficient)
                )
        );

    private static bool IsShareOf(RationalFunction part, RationalFunction whole) =>
        part == whole || (whole.AsRational is null && (part / whole).DenominatorFactors.Factors.IsEmpty);

    /// <summary>Whether the loss is the gain times a further factor that depends on the states.</summary>
    private static bool Depletes(Term loss, Term gain)
    {
        if (
            loss.Shape == gain.Shape
            || !gain.Shape.Symbols.All(loss.Shape.DependsOn)
            || loss.Shape.Numerator.DivideExactly(gain.Shape.Numerator) is not { IsConstant: false }
        )
            return false;
        return gain.Source is null || Term.AreRelated(gain.Coefficient, loss.Coefficient);
    }

    /// <summary>
    /// Whether a nonlinear loss is part of the same product as a contact: a further factor times it, or a class that
    /// is taken from the susceptible where those have no equation, as V is in β (N - I - V) I.
    /// </summary>
    private bool IsOneFlow(Gain gain, Term loss) =>
        Depletes(loss, gain.Term)
            ? Term.AreRelated(gain.Term.Coefficient, loss.Coefficient) || Mirrors(gain.Term, loss, gain.To).Any()
            : gain is { Donors.IsEmpty: true, Term.Source: null }
                && gain.Drivers.All(i => loss.Shape.Numerator.Degree(model.States[i]) > 0)
                && IsShareOf(-loss.Coefficient, gain.Term.Coefficient);

    /// <summary>The other compartments that have both terms with the opposite signs.</summary>
    private IEnumerable<int> Mirrors(Term gain, Term loss, int of) =>
        Losers[gain.Shape].Where(i => i != of && Terms[i].Any(term => term.IsGain && term.Shape == loss.Shape));

    /// <summary>
    /// Whether a gain only gives back part of a loss: of a contact, as c S I² does in (β - c I) S I, or of a
    /// transition, as c I/(1 + I) does in (γ - c/(1 + I)) I. The compartment that seems to pay for the latter would
    /// do so when empty.
    /// </summary>
    private bool Lessens(Term gain, int to) =>
        gain.Source is null
        && Terms[to]
            .Where(loss => loss is { IsGain: false, IsConstant: false })
            .Any(loss =>
                loss.Source is not { } source
                    ? Depletes(gain, loss) && Mirrors(gain, loss, to).Any()
                    : gain.Shape.DependsOn(source)
                        && Term.AreRelated(gain.Coefficient, loss.Coefficient)
                        && Mirrors(gain, loss, to).Any(i => !gain.Shape.DependsOn(model.States[i]))
            );

    /// <summary>
    /// Whether a linear gain is a contact, as in β (1 - x) y, and not a crowded transition, which its source pays for.
    /// </summary>
    private bool IsCrowded(Term gain, int to, int source) =>
        Terms[to]
            .Any(loss =>
                loss is { IsGain: false, Source: null }
                && Depletes(loss, gain)
                && !Mirrors(gain, loss, to).Contains(source)
            );

    /// <summary>
    /// Those of these compartments that lose what is gained. Crowding may give others a loss of the same shape, so a
    /// related coefficient counts for more.
    /// </summary>
    private ImmutableArray<int> Donors(Term gain, int[] among)
    {
        int[] losers = [.. among.Intersect(Losers[gain.Shape])];
        bool Pays(Term loss) =>
            !loss.IsGain && loss.Shape == gain.Shape && Term.AreRelated(loss.Coefficient, gain.Coefficient);
        return losers.Where(i => Terms[i].Any(Pays)).ToArray() is [_, ..] paying ? [.. paying] : [.. losers];
    }

    private int Index(Symbol state) => model.IndexOf(state.Name);

    private Gain Classify(Term term, int to)
    {
        if (term.Source is { } source)
            return new(term, to, [Index(source)], [], IsCrowded(term, to, Index(source)));
        var above = term.Shape.Numerator.Variables;
        int[] factors = [.. above.OfType<Symbol>().Where(model.IsState).Select(Index).Order()];
        int[] all =
        [
            .. factors.Union(
                above
                    .OfType<Atom>()
                    .SelectMany(atom => ((RationalFunction)atom).Symbols)
                    .Where(model.IsState)
                    .Select(Index)
            ),
        ];
        var donors = Donors(term, all);
        // A saturating transition, such as treatment a I / (1 + b I), is drawn from the only compartment that drives
        // it.
        if (all.Length < 2 || (factors is [var only] && donors.Contains(only) && above.All(v => v is Symbol)))
            return new(term, to, [.. all], [], IsContact: donors.IsEmpty && all.Length > 0);
        int[] drivers = [.. (factors.Except(donors).Any() ? factors : all).Except(donors).DefaultIfEmpty(-1)];
        drivers = drivers[0] < 0 ? all : drivers;
        // Multiplying out β I S N leaves terms such as β I S R, in which only the factor that they all have is the
        // cause.
        int[] common =
        [
            .. drivers.Where(i =>
                Terms[to]
                    .Where(other => other.Coefficient == term.Coefficient && other.Source is null)
                    .All(other => other.Shape.Numerator.Degree(model.States[i]) > 0)
            ),
        ];
        drivers = Narrowed(common.Length > 0 ? common : drivers, to);
        return new(term, to, [.. drivers], [.. donors.Except(drivers)], IsContact: true);
    }

    /// <summary>
    /// Of several states that may drive a gain, the nearest one that the gain leads on to, or else those that can be
    /// empty.
    /// </summary>
    private int[] Narrowed(int[] candidates, int to) =>
        candidates.Length < 2 ? candidates
        : Reach([to], Successors).Where(candidates.Contains).ToArray() is [var nearest, ..] ? [nearest]
        : candidates.Except(Fed).ToArray() is [_, ..] unfed ? unfed
        : candidates;
}
