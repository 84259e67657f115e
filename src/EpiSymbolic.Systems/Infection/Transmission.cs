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
/// Reads who infects whom from which compartments gain and lose terms of the same shape: which gains are contacts,
/// which compartments drive them, and which they draw on. The names in the coefficients play no part.
/// </summary>
internal sealed class Transmission(Model model)
{
    /// <summary>The parameters that the terms are written in.</summary>
    public ImmutableArray<Symbol> Parameters => model.Parameters;

    /// <summary>The gains and losses of each state.</summary>
    public IReadOnlyList<ImmutableArray<Term>> Terms => field ??= TermReader.ReadAll(model);

    /// <summary>Every gain that depends on a state.</summary>
    public IReadOnlyList<Gain> Gains =>
        field ??= [.. All.Where(e => e.Term.IsGain && !Lessens(e.Term, e.Of)).Select(e => Classify(e.Term, e.Of))];

    public InfectedStates Infected => field ??= new InfectionCycles(model, this).Infer();

    /// <summary>A term that may be a gain or a loss, for all that the prover could show.</summary>
    public Term? Unsigned => All.Select(entry => entry.Term).FirstOrDefault(term => term.IsInDoubt);

    /// <summary>The terms of each shape, with the compartments that have them.</summary>
    public ILookup<RationalFunction, (Term Term, int Of)> Like => field ??= All.ToLookup(entry => entry.Term.Shape);

    private IEnumerable<(Term Term, int Of)> All =>
        Terms.SelectMany((terms, i) => terms.Where(term => !term.IsConstant).Select(term => (term, i)));

    /// <summary>For each state, the states that gain in proportion to it.</summary>
    private ILookup<int, int> Successors =>
        field ??= All.Where(gain => gain.Term is { IsGain: true, Source: not null })
            .ToLookup(gain => Index(gain.Term.Source!), gain => gain.Of);

    /// <summary>The states that a constant inflow keeps filled, directly or by transitions.</summary>
    private List<int> Fed => field ??= Reach(Enumerable.Range(0, Terms.Count).Where(IsRecruited), Successors);

    /// <summary>All that can be reached from the starts, the nearest first.</summary>
    public static List<int> Reach(IEnumerable<int> starts, ILookup<int, int> edges)
    {
        var reached = starts.Distinct().ToList();
        var seen = reached.ToHashSet();
        for (var k = 0; k < reached.Count; k++)
            reached.AddRange(edges[reached[k]].Where(seen.Add));
        return reached;
    }

    public static RationalFunction Total(IEnumerable<Term> terms) =>
        RationalFunction.Sum(terms.Select(term => term.Coefficient));

    /// <summary>Whether the shape of one term is that of another times further factors.</summary>
    public static bool IsMultiple(Term term, Term of) =>
        term.Shape.Numerator.DivideExactly(of.Shape.Numerator) is { IsConstant: false }
        && term.Shape.Denominator.DivideExactly(of.Shape.Denominator) is not null;

    public IEnumerable<RationalFunction> NewInfections(ImmutableArray<int> infected, Action<string> warn) =>
        new InfectionSplit(model, this, infected).NewInfections(warn);

    public bool IsRecruited(int state) => Terms[state].Any(term => term.IsConstant);

    public IEnumerable<int> Gainers(Term term) => Like[term.Shape].Where(e => e.Term.IsGain).Select(e => e.Of);

    public IEnumerable<int> Losers(Term term) => Like[term.Shape].Where(e => !e.Term.IsGain).Select(e => e.Of);

    /// <summary>The states in the numerator of a term, those inside functions included.</summary>
    public int[] Factors(Term term) =>
        [.. ((RationalFunction)term.Shape.Numerator).Symbols.Where(model.IsState).Select(Index).Order()];

    /// <summary>
    /// Where the susceptible have no equation, a contact is β (N - I - R) I. These are the losses β I² and β R I that
    /// may go with its gain: the driver times one state, which nobody else gains.
    /// </summary>
    public IEnumerable<(Term Loss, int By)> Depletions(int to, int driver) =>
        from loss in Terms[to]
        where !loss.IsGain && Gainers(loss).All(i => i == to)
        from other in Factors(loss)
        where loss.Shape.Numerator == (Polynomial)model.States[driver] * model.States[other]
        select (loss, other);

    /// <summary>
    /// Whether a gain only gives back part of a loss, as c S I² does in (β - c I) S I: another compartment has both
    /// terms with the opposite signs.
    /// </summary>
    private bool Lessens(Term gain, int to) =>
        gain.Source is null
        && Terms[to]
            .Where(loss => loss is { IsGain: false, IsConstant: false, Source: null } && IsMultiple(gain, loss))
            .Any(loss => Losers(gain).Intersect(Gainers(loss)).Any(i => i != to));

    /// <summary>
    /// Whether a linear gain is a contact, as in a (1 - x) y. A loss that goes on when its compartment is empty can
    /// only be part of one. A loss in x y could also be crowding: then x² is lost too, with no gain in step with it.
    /// </summary>
    private bool IsDepleted(int to, int driver)
    {
        int[] by = [.. Depletions(to, driver).Select(depletion => depletion.By)];
        if (to == driver || !by.Contains(to))
            return by.Any(i => i == to || to != driver);
        return by.Any(i => i != to)
            || Crowding(to).IsZero
            || Growth(to) * Crowding(driver) == Growth(driver) * Crowding(to);

        RationalFunction Crowding(int j) => Total(Depletions(to, j).Where(d => d.By == to).Select(d => d.Loss));
        RationalFunction Growth(int j) => Total(Terms[to].Where(term => term.IsGain && term.Shape == model.States[j]));
    }

    private int Index(Symbol state) => model.IndexOf(state.Name);

    private Gain Classify(Term term, int to)
    {
        var factors = Factors(term);
        if (term.Source is not null)
            return new(term, to, [.. factors], [], IsDepleted(to, factors[0]));
        int[] losers = [.. factors.Intersect(Losers(term))];
        var drivers = Drivers(term, to, factors, losers);
        int[] donors = [.. drivers.Length == 1 ? losers.Except(drivers) : losers];
        // Treatment a I / (1 + b I) or tracing k M I is a transition: it is drawn from the state that drives it.
        var isTransition =
            drivers is [var source]
            && losers.SequenceEqual(drivers)
            && (factors.Length == 1 || (source != to && !Depletions(to, source).Any()));
        return new(term, to, [.. drivers], [.. donors], IsContact: drivers.Length > 0 && !isTransition);
    }

    /// <summary>Each mark of an infectious class narrows the factors, unless none of those left has it.</summary>
    private int[] Drivers(Term term, int to, int[] factors, int[] losers)
    {
        var downstream = new Lazy<List<int>>(() => Reach([to], Successors));
        var siblings = Terms[to].Where(other => other.Coefficient == term.Coefficient && other.Source is null);
        Func<int, bool>[] marks =
        [
            i => !Fed.Contains(i) || downstream.Value.Contains(i),
            i => i != to && Depletions(to, i).Any(depletion => depletion.By != to),
            // Crowding in the gaining compartment may have the shape of the contact, as absorption has in the virus.
            i => i == to || !losers.Contains(i),
            i => term.Shape.Numerator.Degree(model.States[i]) > 0,
            // Multiplying out β I S N leaves terms such as β I S R, whose cause is the factor that they all have.
            i => siblings.All(other => Factors(other).Contains(i)),
            i => i == to,
            i => downstream.Value.Contains(i),
            i => !Fed.Contains(i),
            i => !Successors[i].Contains(i),
        ];
        return marks.Aggregate(factors, (left, mark) =>
            left.Length > 1 && left.Where(mark).ToArray() is [_, ..] marked ? marked : left
        );
    }
}
