using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Stability.Global;

/// <summary>
/// Limit sets keep away from a face whose only compact invariant set is one equilibrium that repels from it (Thieme
/// 1993, theorem 4.6). Where solutions are ultimately bounded, one distance serves for all of them.
/// </summary>
internal static class Persistence
{
    private const int MostStrains = 3;
    private static readonly Symbol Omega = Enclosure.Name;

    /// <summary>
    /// The limit sets of solutions that start with every state positive, with all that is shown positive on them.
    /// </summary>
    public static Enclosure? Interior(PhaseSpace space)
    {
        var set = space.Limits.OffTheFaces();
        if (IsInterior(set) || space.Bound is null)
            return space.Bound is null ? null : set;
        set = WithHosts(set, _ => true);
        if (
            Infection.Of(set.Setting) is { } infection
            && infection.Strains(set.Setting) is [var strain]
            && Invades(set, infection, [strain]) is { } infected
        )
            set = infected.OffTheFaces();
        return IsInterior(set)
            ? set
            : set.Setting.Stop<Enclosure>("Persistence: limit sets were not shown to keep every state positive.");
    }

    /// <summary>That the infected total of such solutions is in the end above one positive bound.</summary>
    public static Argument? OfInfection(PhaseSpace space)
    {
        if (space.Bound is not { IsUltimate: true } || space.Setting.Model.Infected.IsEmpty)
            return null;
        var set = space.Limits.Say(Enclosure.Introduction).OffTheFaces();
        var total = RationalFunction.Sum(set.Model.Infected.Select(i => (RationalFunction)set.Model.States[i]));
        Prose summary =
            "Solutions are ultimately bounded, and their limit sets keep away from the states without infection.";
        if (set.Shows(Formula.Positive(total)))
            return new(summary, [.. set.Steps, Uniformly(total)]);
        set = WithHosts(set, _ => true);
        if (
            Infection.Of(set.Setting) is not { } infection
            || infection.Strains(set.Setting) is not { Length: > 0 and <= MostStrains } strains
        )
            return null;
        if (strains.Length == 1)
            return Invades(set, infection, strains) is { } one ? new(summary, [.. one.Steps, Uniformly(total)]) : null;
        return ByStrains(set, infection, strains) is { } cases ? new(summary, [.. set.Steps, .. cases]) : null;
    }

    /// <summary>
    /// Adds the uninfected states that grow from small numbers when all else has died out, as logistic hosts do.
    /// </summary>
    public static Enclosure WithHosts(Enclosure set, Func<Symbol, bool> startsPositive)
    {
        var origin = Sets.Origin(set.Model);
        var hosts = set.Free.Where(x =>
            startsPositive(x) && !set.Model.Infected.Contains(set.Model.States.IndexOf(x))
        );
        foreach (var host in hosts)
        {
            var growth = origin.At(Formula.Positive(set.Model.Rate(host).Derivative(host)));
            if (!set.Shows(Formula.Positive(host)) && set.Setting.Probe(growth) is { } grows)
                set = Repelled(
                    set,
                    [host],
                    origin,
                    face => face.Collapse(origin),
                    [new($"There {host} grows from small values.", grows)]
                ) ?? set;
        }
        return set;
    }

    private static ProofStep Uniformly(RationalFunction total) =>
        new($"All these limit sets lie in one such set, on which {total} has a positive minimum.");

    private static bool IsInterior(Enclosure set) => set.Shows(Sets.AllPositive(set.Model));

    /// <summary>One case for each set of strains that may be the ones that invade.</summary>
    private static List<ProofStep>? ByStrains(Enclosure set, Infection infection, ImmutableArray<InfectedBlock> strains)
    {
        var (steps, cases) = (new List<ProofStep>(), new List<Formula>());
        for (var mask = 1; mask < 1 << strains.Length; mask++)
        {
            ImmutableArray<InfectedBlock> invaders = [.. strains.Where((_, i) => (mask >> i) % 2 == 1)];
            cases.Add(
                Formula.All(
                    strains.Select(s =>
                        Metzler.Abscissa(s.Matrix, invaders.Contains(s) ? Signs.Positive : Signs.Nonpositive)
                    )
                )
            );
            var here = set with { Setting = set.Setting.With(cases[^1]), Steps = [] };
            if (here.Setting.Shows(Formula.False))
                continue;
            if (Invades(here, infection, invaders) is not { } invaded)
                return null;
            steps.AddRange([
                new($"Suppose that the states that can invade are {Prose.List(invaders.SelectMany(s => s.States))}."),
                .. invaded.Steps,
            ]);
        }
        return set.Setting.Prove(Formula.Any(cases)) is { } complete
            ? [.. steps, new("There is no other case.", complete)]
            : null;
    }

    private static Enclosure? Invades(Enclosure set, Infection infection, ImmutableArray<InfectedBlock> invaders)
    {
        var growth = invaders.Select(block => infection.Spreads(set.Setting, block)).ToArray();
        if (growth.Contains(null) || !set.Setting.Shows(Metzler.Is(infection.Whole.Matrix)))
            return set.Setting.Stop<Enclosure>(
                "Persistence: the infection was not shown to grow near the disease-free equilibrium."
            );
        return Repelled(set, [.. invaders.SelectMany(block => block.States)], infection.Point, Remainder, growth!);

        Enclosure Remainder(Enclosure face) =>
            face.Collapse(infection.Point) is var rest && rest.IsSettled
                ? rest
                : new Extinction(infection).Of(rest)?.Collapse(infection.Point) ?? rest;
    }

    private static Enclosure? Repelled(
        Enclosure set,
        Symbol[] states,
        Point rest,
        Func<Enclosure, Enclosure> collapse,
        ProofStep[] growth
    )
    {
        var model = set.Model;
        var zero = Formula.All(states.Select(x => Formula.Zero(x)));
        // With these, the states' rates near the point are at least those of a linear system close to the
        // linearisation.
        var gains = Formula.All(states.Select(x => Formula.Nonnegative(model.Rate(x))));
        var isFace = Formula.All(
            states.Select(x => Formula.Of(model.StateRanges.Conjuncts.Contains(Formula.Nonnegative(x))))
        );
        var regular = Grounds.All(
            set.Setting.Probe(isFace & rest.At(Regularity.OfRates(model, 1) & zero)),
            set.Setting.Probe(gains, Sets.Closure(model.StateRanges) & model.RatesDefined & zero)
        );
        if (regular is null || collapse((set with { Steps = [] }).Pin(states, _ => 0)) is not { IsSettled: true } face)
            return set.Setting.Stop<Enclosure>(
                $"Persistence: on the face {zero}, solutions were not shown to tend to one equilibrium."
            );
        var total = RationalFunction.Sum(states.Select(x => (RationalFunction)x));
        var lemma = new Lemma(
            $"solutions that start with {Formula.Positive(total)} keep away from the face where {total} = "
                + $"{RationalFunction.Zero}"
        );
        return set.Say(
                lemma.From([
                    new(
                        $"Suppose first that {Omega} lies in the face where {total} = {RationalFunction.Zero}.",
                        regular
                    ),
                    .. face.Steps,
                    new($"So {Omega} can only be the equilibrium {rest.Coordinates}."),
                    .. growth,
                    new(
                        $"That equilibrium therefore repels the solutions that start off the face, "
                            + $"and they keep away from the whole face.",
                        null,
                        Sources.Thieme
                    ),
                ])
            )
            .Say(new ProofStep($"For their limit sets we may thus suppose that {Formula.Positive(total)} on {Omega}."))
            .With(Formula.Positive(total));
    }
}
