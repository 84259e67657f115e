using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>How rich a choice of summands and brackets is tried.</summary>
internal enum Ansatz
{
    /// <summary>Volterra terms, and the inequality of arithmetic and geometric means.</summary>
    Volterra,

    /// <summary>Also Korobeinikov's integrals, and products of monotone factors.</summary>
    Nonlinear,

    /// <summary>
    /// Terms for the states that multiply, and a quadratic form in linear totals. With so little choice, one solution
    /// serves everywhere.
    /// </summary>
    Quadratic,

    /// <summary>
    /// Volterra terms, and the squares of totals that make up for a flow back into the susceptible class. Having no
    /// other slack than that of the threshold, it has one solution too.
    /// </summary>
    Returning,

    /// <summary>All of these together.</summary>
    Mixed,
}

/// <summary>
/// Finds the weights of a Lyapunov function. "V' is minus a sum of nonnegative brackets" is linear in the weights of
/// both, so it is a linear program whose coefficients depend on the parameters. This covers the weights of the
/// matrix-tree theorem.
/// </summary>
internal sealed class LyapunovSearch
{
    private const int MostSamples = 3;
    private const string Normalisation = "normalisation";
    private readonly Lazy<GenericPoint?> first;
    private readonly Dictionary<Ansatz, (SummandShape[] Summands, BracketShape[] Brackets)> shapes = [];

    public LyapunovSearch(NormalisedFlows flows)
    {
        (Flows, Elimination) = (flows, EliminationSearch.Of(flows.Set.ProofState));
        first = new(() => GenericPoint.Of(ProofState, Elimination, Formula.True), LazyThreadSafetyMode.PublicationOnly);
    }

    public NormalisedFlows Flows { get; }

    public Elimination Elimination { get; }

    private ProofState ProofState => Flows.Set.ProofState;

    /// <summary>A function in which the terms of this state have the total weight 1.</summary>
    public Theorem? Through(Symbol state, Ansatz kind)
    {
        if (!shapes.TryGetValue(kind, out var known))
        {
            SummandShape[] all = [.. SummandsFor(kind)];
            shapes[kind] = known = (all, BracketsFor(all, kind));
        }
        return known.Summands.Any(s => s.State == state)
            ? Proved(Find(known.Summands, known.Brackets, s => s.State == state))
            : null;
    }

    /// <summary>That a given function does not increase.</summary>
    public Theorem? Confirm(SummandShape function) =>
        Enum.GetValues<Ansatz>().FirstOf(kind => Proved(Find([function], BracketsFor([function], kind), _ => true)));

    /// <summary>A sum of Volterra terms that is constant along solutions.</summary>
    public Descent? Conserved(Symbol state) =>
        Find([.. Summands.Volterra(Flows)], [], s => s.State == state) is [var only] ? only : null;

    private Theorem? Proved(ImmutableArray<Descent> choices)
    {
        var rates = Flows.Model.States.Select(x => Flows.Flows.GetValueOrDefault(x)?.Value ?? 0);
        return choices.IsEmpty
            ? null
            : ProofState.Try(new LyapunovIdentity(Flows.Set.Enclosure, Elimination, [.. rates], choices));
    }

    private IEnumerable<SummandShape> SummandsFor(Ansatz kind) =>
        kind switch
        {
            Ansatz.Volterra => Summands.Volterra(Flows),
            Ansatz.Nonlinear => [.. Summands.Volterra(Flows), .. Summands.Integrals(Flows)],
            Ansatz.Quadratic =>
            [
                .. Summands.Volterra(Flows).Concat(Summands.Integrals(Flows)).Where(Multiplies),
                .. Summands.Quadratics(Flows, ofStates: false),
            ],
            Ansatz.Returning => [.. Summands.Volterra(Flows), .. Summands.SquaresOfTotals(Flows)],
            _ =>
            [
                .. Summands.Volterra(Flows),
                .. Summands.Integrals(Flows),
                .. Summands.Quadratics(Flows, ofStates: true),
            ],
        };

    private BracketShape[] BracketsFor(SummandShape[] summands, Ansatz kind)
    {
        var profiles = summands.SelectMany(summand => summand.Rate.Profiles).ToHashSet();
        BracketShape[] further = kind switch
        {
            Ansatz.Volterra => [],
            Ansatz.Quadratic =>
            [
                .. Brackets.Squares(Flows, ofRates: false),
                .. Brackets.Products(Flows),
                .. Brackets.Multiples(Flows, profiles, exactOnly: true),
            ],
            Ansatz.Returning => [.. Brackets.Squares(Flows, ofRates: false), .. Brackets.Midpoints(Flows, profiles)],
            _ =>
            [
                .. kind == Ansatz.Mixed ? Brackets.Squares(Flows, ofRates: true) : [],
                .. Brackets.Products(Flows),
                .. Brackets.Midpoints(Flows, profiles),
                .. Brackets.Multiples(Flows, profiles, exactOnly: false),
            ],
        };
        var all = profiles.Union(further.SelectMany(bracket => bracket.Value.Profiles));
        var simple = Brackets.Simple(
            Flows,
            all.Where(profile => kind != Ansatz.Returning || profile.PurePower is (_, 1) || Flows.IsRatio(profile))
        );
        return [.. simple.Where(bracket => kind != Ansatz.Quadratic || bracket.Logarithm is null), .. further];
    }

    /// <summary>
    /// Whether the summand's state is infected and has a nonlinear equation; in a model without infection, any such
    /// state.
    /// </summary>
    private bool Multiplies(SummandShape summand) =>
        Flows.Model is var model
        && model.IndexOf(summand.State!.Name) is var i
        && !model.IsAffine(model.Rates[i])
        && (model.Infected.IsEmpty || model.Infected.Contains(i));

    /// <summary>
    /// Each sample is taken where the solutions so far fail, until one of them, or all together, serve everywhere.
    /// </summary>
    private ImmutableArray<Descent> Find(
        SummandShape[] summands,
        BracketShape[] brackets,
        Func<SummandShape, bool> isNormalised
    )
    {
        var program = Program(summands, brackets, isNormalised);
        var (found, covered) = (ImmutableArray<Descent>.Empty, Formula.False);
        while (found.Length < MostSamples)
        {
            var sample = found.IsEmpty ? first.Value : GenericPoint.Of(ProofState, Elimination, !covered);
            if (sample is null || program.Solve(value => Elimination[value].IsZero, sample.At) is not { } solution)
                break;
            RationalFunction[] weights = [.. solution.Select(weight => Elimination.Shorter(weight))];
            var descent = new Descent(
                [
                    .. summands
                        .Zip(weights)
                        .Where(term => !term.Second.IsZero)
                        .Select(term => term.First.Weighted(term.Second)),
                ],
                [
                    .. brackets
                        .Zip(weights.Skip(summands.Length))
                        .Where(term => !term.Second.IsZero)
                        .Select(term => term.First.Weighted(term.Second)),
                ]
            );
            if (descent.Validity().Conjuncts.All(HasItsSign))
                return [descent];
            (found, covered) = (found.Add(descent), covered | descent.Validity());
            if (found.Length > 1 && ProofState.Shows(covered))
                return found;
        }
        return [];
    }

    /// <summary>The sign of a weight may be plain as it stands, or only in the elimination.</summary>
    private bool HasItsSign(Formula condition) =>
        ProofState.Plainly(condition)
        || ProofState.Proves(condition is SignCondition sign ? Elimination[sign] : condition);

    private static SymbolicProgram Program(
        SummandShape[] summands,
        BracketShape[] brackets,
        Func<SummandShape, bool> isNormalised
    )
    {
        static IEnumerable<(object, RationalFunction)> Column(Expansion value) =>
            value.Terms.Select(term => ((object)term.Profile, term.Coefficient));
        var program = new SymbolicProgram();
        foreach (var summand in summands)
            program.AddUnknown(
                isNormalised(summand) ? Column(summand.Rate).Append((Normalisation, 1)) : Column(summand.Rate),
                summand.IsBarrier ? 0 : 1
            );
        foreach (var bracket in brackets)
        {
            var logarithms = (bracket.Logarithm?.Powers ?? []).Select(p =>
                ((object)p.Generator, (RationalFunction)p.Power)
            );
            program.AddUnknown(
                Column(bracket.Value).Concat(logarithms),
                bracket.Logarithm is null && bracket.Value.Profiles.Count() > 1 ? 1 : 0
            );
        }
        program.SetRightSide(Normalisation, 1);
        return program;
    }
}
