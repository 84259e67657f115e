using EpiSymbolic.Algebra;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Conventions;

/// <summary>
/// A closed population before the disease came: everybody is in the susceptible class that they would have left.
/// Its conserved totals single out one of a continuum of disease-free equilibria.
/// </summary>
/// <param name="State">One value for each state.</param>
/// <param name="Sizes">Where the file has no initial values, the symbol for the size of each susceptible class.</param>
internal sealed record VirginPopulation(ImmutableArray<RationalFunction> State, ImmutableArray<Symbol> Sizes)
{
    /// <summary>Null where no class is susceptible.</summary>
    public static VirginPopulation? Of(Model model, bool fromInitial)
    {
        var counters = Counters(model);
        var moves = Migration.Moves(model).Where(move => !counters.Contains(move.To)).ToArray();
        var initial = model.Initial;
        int[] susceptible = Susceptible(model, moves, i => fromInitial && initial[i] is { IsZero: false });
        if (susceptible.Length == 0)
            return null;
        if (!fromInitial)
        {
            var sizes = susceptible.ToDictionary(i => i, i => SizeOf(model, i, susceptible.Length == 1));
            return new(
                [.. model.States.Select((_, i) => sizes.TryGetValue(i, out var size) ? size : RationalFunction.Zero)],
                [.. sizes.Values]
            );
        }
        var state = model.States.Select(_ => RationalFunction.Zero).ToArray();
        var origins = moves.ToLookup(move => move.To, move => move.From);
        var amounts = initial.Index().Where(pair => pair.Item is not null && !counters.Contains(pair.Index));
        foreach (var (i, amount) in amounts)
        {
            var home = Transmission.Reach([i], origins).FirstOrDefault(susceptible.Contains, i);
            state[home] += model.Infected.Contains(home) ? 0 : amount!;
        }
        return new([.. state], []);
    }

    /// <summary>
    /// The classes that infection draws on, but for those that only the once infected enter, as in reinfection.
    /// </summary>
    private static int[] Susceptible(Model model, (int From, int To, Gain Gain)[] moves, Func<int, bool> isFilled)
    {
        int[] drawnOn =
        [
            .. model
                .Transmission.Gains.Where(gain => model.Infected.Contains(gain.To))
                .SelectMany(gain => gain.Donors)
                .Except(model.Infected)
                .Order(),
        ];
        var onward = moves.Where(move => !drawnOn.Contains(move.From)).ToLookup(move => move.From, move => move.To);
        var afterInfection = Transmission.Reach(model.Infected, onward).ToHashSet();
        var anywhere = moves.ToLookup(m => m.From, m => m.To);
        var vaccination = moves.Where(m => !m.Gain.IsContact).ToLookup(m => m.From, m => m.To);
        bool Leads(int from, int to, ILookup<int, int> by) => Transmission.Reach([from], by).Contains(to);
        int[] first =
        [
            .. drawnOn.Where(i =>
                !afterInfection.Contains(i)
                || !drawnOn.Any(other =>
                    other != i
                    && Leads(other, i, anywhere)
                    && (!afterInfection.Contains(other) || Leads(i, other, vaccination))
                    && !Leads(other, i, vaccination)
                )
            ),
        ];
        // A class that starts empty, or has no size of its own, is filled by those that flow into it.
        return
        [
            .. first.Where(i =>
                isFilled(i)
                || !first.Any(other => other != i && Leads(other, i, vaccination) && (isFilled(other) || other < i))
            ),
        ];
    }

    /// <summary>
    /// States such as cumulative cases, whose gains are also some other compartment's, and which hold nobody.
    /// </summary>
    private static HashSet<int> Counters(Model model)
    {
        var terms = model.Transmission.Terms;
        var balance = terms
            .SelectMany(equation => equation)
            .GroupBy(term => term.Shape, term => term.Coefficient)
            .ToDictionary(like => like.Key, RationalFunction.Sum);
        var counters = new HashSet<int>();
        var sinks = Enumerable
            .Range(0, terms.Count)
            .Reverse()
            .Where(i => terms[i].Length > 0 && terms[i].All(term => term.IsGain));
        foreach (var i in sinks)
        {
            if (
                model.Rates.Any(rate => rate.DependsOn(model.States[i]))
                || !terms[i].Any(term => IsSurplus(balance[term.Shape], term.Coefficient))
            )
                continue;
            counters.Add(i);
            foreach (var term in terms[i])
                balance[term.Shape] -= term.Coefficient;
        }
        return counters;
    }

    private static bool IsSurplus(RationalFunction balance, RationalFunction gain) =>
        !balance.IsZero && (balance - gain).Numerator.TermCount < balance.Numerator.TermCount;

    private static Symbol SizeOf(Model model, int state, bool isAlone)
    {
        var taken = model
            .Syntax.Parameters.Select(p => p.Name)
            .Concat(model.Syntax.Lets.Select(a => a.Name))
            .Concat(model.States.Select(x => x.Name));
        return new(isAlone && !taken.Contains("N") ? "N" : $"{Point.DiseaseFreeName}.{model.States[state].Name}");
    }
}
