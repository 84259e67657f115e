using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Stability.Global;

/// <summary>
/// What is known of an arbitrary compact invariant set Ω, such as a limit set or a periodic orbit. Each point of Ω lies
/// on a solution that stays in Ω for all time, so a function's derivative is 0 where the function is largest or least
/// on Ω.
/// </summary>
/// <param name="Setting">What is known of the parameters.</param>
/// <param name="Known">Holds at every point of Ω, and implies that the equations are regular there.</param>
/// <param name="Totals">Sums of states that are worth bounding.</param>
internal sealed record Enclosure(Setting Setting, Formula Known, ImmutableArray<RationalFunction> Totals)
{
    public static Symbol Name { get; } = Symbol.Letter("Omega");

    /// <summary>The sentence that brings the set into a proof.</summary>
    public static ProofStep Introduction { get; } =
        new($"Let {Name} be a compact invariant set, such as the limit set of a solution.");

    /// <summary>The states that are constant on Ω. They do not occur in <see cref="Known"/>.</summary>
    public ImmutableDictionary<Symbol, RationalFunction> Pinned { get; private init; } =
        ImmutableDictionary<Symbol, RationalFunction>.Empty;

    public ImmutableList<ProofStep> Steps { get; init; } = [];

    public Model Model => Setting.Model;
    public ImmutableArray<Symbol> Free => [.. Model.States.Where(state => !Pinned.ContainsKey(state))];

    /// <summary>Whether Ω is empty, or else the one point that the pinned states give.</summary>
    public bool IsSettled => Free.IsEmpty || IsEmpty;

    public bool IsEmpty => Known == Formula.False || Setting.Shows(Formula.False, Known);

    public RationalFunction On(RationalFunction value) => Pinned.IsEmpty ? value : value.Substitute(Pinned);

    public RationalFunction Rate(RationalFunction value) => On(Model.Rate(value));

    public Grounds? Probe(Formula goal, Formula? given = null) =>
        Setting.Probe(goal.Substitute(Pinned), given is null ? Known : Known & given.Substitute(Pinned));

    public Grounds? Prove(Formula goal, Formula? given = null) =>
        Setting.Prove(goal.Substitute(Pinned), given is null ? Known : Known & given.Substitute(Pinned));

    public bool Shows(Formula goal, Formula? given = null) => Probe(goal, given) is not null;

    public Enclosure Say(params IEnumerable<ProofStep> steps) => this with { Steps = Steps.AddRange(steps) };

    public Enclosure With(Formula more) => this with { Known = Known & more.Substitute(Pinned) };

    /// <summary>These states are constant on Ω, so their derivatives vanish there.</summary>
    public Enclosure Pin(IEnumerable<Symbol> states, Func<Symbol, RationalFunction> value)
    {
        var values = states.Where(state => !Pinned.ContainsKey(state)).ToDictionary(state => state, value);
        var pinned = Pinned.AddRange(values);
        var resting = Formula.All(values.Keys.Select(state => Formula.Zero(Model.Rate(state))));
        return this with { Known = Known.Substitute(values) & resting.Substitute(pinned), Pinned = pinned };
    }

    /// <summary>
    /// Adds "x &gt; 0" for each state that cannot touch 0, since its derivative would have to vanish there.
    /// </summary>
    public Enclosure OffTheFaces()
    {
        var (here, found, grounds) = (this, new List<Symbol>(), new List<Grounds>());
        var doubtful = Free.Where(x => !Shows(Formula.Positive(x)) && Shows(Formula.Nonnegative(x))).ToList();
        while ((Next(spreading: false) ?? Next(spreading: true)) is var (state, reason))
        {
            here = here.With(Formula.Positive(state));
            doubtful.Remove(state);
            found.Add(state);
            grounds.Add(reason);
        }
        if (found.Count > 0)
        {
            here = here.Say(
                new ProofStep(
                    found is [var only]
                        ? $"Were {only} zero at a point of {Name}, its derivative would be zero there too. "
                            + $"The equations rule that out, so {Formula.Positive(only)} on {Name}."
                        : (Prose)$"Were any of {Prose.List(found)} zero at a point of {Name}, "
                            + $"its derivative would be zero there too. The equations rule that out, "
                            + $"so they are positive on {Name}.",
                    Grounds.All(grounds)
                )
            );
        }
        return doubtful.Count > 0 && here.OffAnotherFace() is { } further ? further.OffTheFaces() : here;

        (Symbol, Grounds)? Next(bool spreading) =>
            doubtful
                .Select(x => (x, Reason: here.NeverZero(x, spreading ? doubtful : [])))
                .Where(pair => pair.Reason is not null)
                .Select(pair => ((Symbol, Grounds)?)(pair.x, pair.Reason!))
                .FirstOrDefault();
    }

    /// <summary>The same for one bound on a sum of states.</summary>
    public Enclosure? OffAnotherFace() =>
        Sets.Polyhedron(Model, Known)
            .Conditions.Where(face =>
                face.Signs is Signs.Nonnegative or Signs.Nonpositive
                && face.Value.Symbols.Count(Model.IsState) > 1
                && !Known.Conjuncts.Contains(Sets.Interior(face))
            )
            .Select(face =>
                Probe(Formula.Nonzero(Model.Rate(face.Value)), Formula.Zero(face.Value)) is { } grounds
                    ? With(Sets.Interior(face))
                        .Say(new ProofStep($"Likewise {Sets.Interior(face)} on {Name}.", grounds))
                    : null
            )
            .FirstOrDefault(further => further is not null);

    /// <summary>
    /// Supposes the state to be 0, and follows that to the other nonnegative states that must then be 0.
    /// </summary>
    private Grounds? NeverZero(Symbol state, List<Symbol> others)
    {
        var (zeros, grounds) = (new List<Symbol> { state }, new List<Grounds?>());
        while (true)
        {
            var resting = Formula.All(zeros.Select(x => Formula.Zero(x) & Formula.Zero(Model.Rate(x))));
            if (Probe(Formula.False, resting) is { } contradiction)
                return Grounds.All([.. grounds, contradiction]);
            var forced = others
                .Except(zeros)
                .Where(y => zeros.Any(x => Model.Rate(x).DependsOn(y)))
                .Select(y => (State: y, Reason: Probe(Formula.Zero(y), resting)))
                .Where(pair => pair.Reason is not null)
                .ToArray();
            if (forced.Length == 0)
                return null;
            zeros.AddRange(forced.Select(pair => pair.State));
            grounds.AddRange(forced.Select(pair => pair.Reason));
        }
    }
}
