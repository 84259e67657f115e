using EpiSymbolic.Algebra;
using EpiSymbolic.Claims.Predicates;
using EpiSymbolic.Facts;
using EpiSymbolic.Stability;
using EpiSymbolic.Stability.Equilibria;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Claims;

/// <summary>
/// Values at which an implication fails, what was confirmed there, and why its predicates are as they are.
/// </summary>
internal sealed record Instance(Witness Witness, Formula Shows, Argument Argument);

/// <summary>Looks for a counterexample to an implication.</summary>
/// <param name="start">The model, with its ranges and assumptions.</param>
/// <param name="implication">What is to fail.</param>
/// <param name="reread">The same implication, read in the model that has an example's numbers.</param>
internal sealed class ExampleSearch(Setting start, Implication implication, Func<Model, Implication> reread)
{
    private const int MostCombinations = 40,
        Samples = 4;
    private const long WorkOnALead = 25_000_000;
    private readonly HashSet<string> visited = [];

    private Formula Ground { get; } =
        Formula.All([
            start.Given,
            start.Model.Unsettled,
            implication.Scope,
            .. implication.Denial.Select(assertion => assertion.Predicate.Obligations),
        ]);

    public Instance? Find()
    {
        var context = Implication.Supposing(
            start.With(implication.Scope),
            implication.Denial.Where(a => a.Predicate is Comparisons)
        );
        if (Setting.Within(0.5, AtATranscendentalPoint) is { } unnamed)
            return unnamed;
        var isPlain = implication.Denial.All(assertion => assertion.Predicate is Comparisons);
        IEnumerable<ImmutableArray<Lead>> combinations = [[]];
        foreach (var assertion in implication.Denial.Reverse())
            combinations = combinations.SelectMany(rest =>
                LeadsOf(assertion, context).Select(lead => rest.Insert(0, lead))
            );
        return combinations
            .Take(MostCombinations)
            .Select(leads => Setting.Within(isPlain ? 0.98 : 0.5, () => Follow(leads, isPlain ? 10 : 1)))
            .FirstOrDefault(instance => instance is not null);
    }

    /// <summary>
    /// An endemic equilibrium with no exact name refutes a claim if there is one and the claim fails at each.
    /// </summary>
    private Instance? AtATranscendentalPoint()
    {
        var model = start.Model;
        if (!Landmarks.AreNeeded(model) || !implication.Premises.IsEmpty)
            return null;
        var setting = start.With(model.Endemic.Guards);
        var open = Formula.All(Ground.Conjuncts.Except(start.Given.Conjuncts));
        if (setting.Prove(open) is null || Existence.Of(start, Family.Endemic(model)) is not { } exists)
            return null;
        return
            implication.Conclusion.Opposite.Establish(setting) is { } fails
            && model.Prover.Find(Setting.Admissible(model)) is { } values
            ? new(
                Completed(model, values),
                Formula.True,
                new(
                    "There is an endemic equilibrium, and the claim fails at each one.",
                    [.. exists.Steps, .. fails.Steps]
                )
            )
            : null;
    }

    /// <summary>What floating point suggests of the implication at a few admissible values.</summary>
    public Evidence Weigh()
    {
        var premises = Formula.All(implication.Premises.Select(premise => premise.Predicate.Necessary(premise.Truth)));
        var evidence = Evidence.None;
        var witnesses = Enumerable
            .Range(0, Samples)
            .Select(seed => Sample(Ground & premises, seed))
            .OfType<Witness>();
        foreach (var witness in witnesses)
        {
            var example = At(Completed(start.Model, witness));
            var seen = reread(example.Model)
                .Denial.Select(a => a.Predicate.Appears(example) is { } truth ? truth == a.Truth : (bool?)null)
                .ToArray();
            if (seen.All(holds => holds == true))
                return Evidence.Contradicts;
            if (seen[0] == false)
                evidence = Evidence.Supports;
        }
        return evidence;
    }

    private Witness? Sample(Formula formula, int seed) =>
        start.Model.Prover.Find(formula & Scattered(seed), WorkOnALead / 5);

    private static IEnumerable<Lead> LeadsOf(Assertion assertion, Setting context)
    {
        using var own = assertion.Predicate.Leads(context, assertion.Truth).GetEnumerator();
        while (Setting.Within(0.4, () => own.MoveNext() ? own.Current : null) is { } lead)
        {
            if (lead.Where != Formula.False)
                yield return lead;
        }
        if (assertion.Predicate is Comparisons)
            yield break;
        foreach (var guess in Guesses(context))
            yield return new(guess);
    }

    /// <summary>
    /// Anywhere; on each side of the threshold and at it; where a parameter is 0 or negative; and scattered about.
    /// </summary>
    private static IEnumerable<Formula> Guesses(Setting context)
    {
        yield return Formula.True;
        if (context.Model.Parameters.IsEmpty)
            yield break;
        if (Thresholds.Excess(context.Model) is var (excess, _))
        {
            foreach (var side in new[] { Signs.Negative, Signs.Positive, Signs.Zero })
                yield return Formula.Sign(excess, side);
        }
        var parameters = context.Model.Parameters.Where(p =>
            context.Given.Conjuncts.Contains(Formula.Nonnegative(p))
        );
        foreach (var parameter in parameters)
            yield return Formula.Zero(parameter);
        foreach (var (parameter, _) in context.Model.FreeRanges.Where(p => p.Range.Lower is not { Sign: >= 0 }))
            yield return Formula.Negative(parameter);
        foreach (var seed in Enumerable.Range(1, Samples * context.Effort))
            yield return Scattered(context.Model, seed);
    }

    private Formula Scattered(int seed) => seed == 0 ? Formula.True : Scattered(start.Model, seed);

    /// <summary>Asks some parameters to be small and, if nothing bounds them, others to be large.</summary>
    private static Formula Scattered(Model model, int seed)
    {
        var random = new Random(seed);
        bool IsFree(Symbol p) => model.Admissible.Conjuncts.Count(part => part.Symbols.Contains(p)) <= 1;
        return Formula.All(
            model
                .Parameters.Where(IsFree)
                .Where(_ => random.Next(2) == 0)
                .ToArray()
                .Select(p =>
                    random.Next(2) == 0
                        ? Formula.Positive(p - (RationalFunction)random.Next(2, 20))
                        : Formula.Negative(p - (RationalFunction)new Rational(1, random.Next(2, 20)))
                )
        );
    }

    private Instance? Follow(ImmutableArray<Lead> leads, int weight)
    {
        var formula = Formula.All([Ground, .. leads.Select(lead => lead.Where)]);
        if (start.Model.Prover.Find(formula, WorkOnALead * weight * start.Effort) is not { } found)
            return null;
        var witness = Completed(start.Model, found);
        if (leads.Any(lead => lead.Nearby is not null))
            return Near(leads, witness, formula);
        var arguments = new List<Argument>();
        var isGuess = leads.Any(lead => lead.Why is null);
        if (
            isGuess
            && !visited.Add(
                string.Join(
                    ",",
                    [.. witness.Values, .. witness.Functions.Select(f => f.Body), .. leads.Select(l => l.Why is null)]
                )
            )
        )
            return null;
        var example = isGuess ? At(witness) : null;
        var denial = isGuess ? reread(example!.Model).Denial : [];
        foreach (var (i, lead) in leads.Index())
        {
            if ((lead.Why is null ? Established(denial[i], example!) : lead.Why(witness)) is not { } argument)
                return null;
            if (i == 0 || implication.Denial[i].Predicate is not Comparisons)
                arguments.Add(argument);
        }
        return new(witness, formula, new(arguments[0].Summary, [.. arguments.SelectMany(argument => argument.Steps)]));
    }

    /// <summary>
    /// Moving a parameter a little keeps the premises true if they are relations, and are strict wherever they mention
    /// it.
    /// </summary>
    private Instance? Near(ImmutableArray<Lead> leads, Witness witness, Formula shown)
    {
        if (
            leads[0].Nearby is not { } nearby
            || implication.Premises.Any(premise => premise.Predicate is not Comparisons)
        )
            return null;
        var kept = Formula.All([Ground, .. leads.Skip(1).Select(lead => lead.Where)]).Conjuncts;
        bool IsOpen(Formula part) =>
            part is SignCondition { Signs: not Signs.Zero } condition
            && condition.Value.Atoms.All(atom => atom is not (RootAtom or PowerAtom))
            && witness.At(Sets.Interior(condition)).Evaluate() == true;
        var free = start.Model.Parameters.Where(p => kept.Where(part => part.Symbols.Contains(p)).All(IsOpen));
        return nearby(witness, free) is { } argument ? new(witness, shown, argument) : null;
    }

    private static Argument? Established(Assertion assertion, Setting example) =>
        example.Prove(assertion.Predicate.Scope & assertion.Predicate.Obligations) is null
            ? null
            : assertion.Establish(example);

    /// <summary>
    /// The setting of one example. Of the points that it locates, only those of the claim itself are kept.
    /// </summary>
    private Setting At(Witness witness)
    {
        var model = start.Model.With(witness.Restricted(start.Model.Parameters));
        var located = witness.Restricted(Ground.Symbols.Except(start.Model.Parameters));
        var places = Formula.All(located.Values.Select(value => Formula.Zero(value.Key - value.Value)));
        return new(model, Suppositions.None.With(places)) { Fixed = located, Effort = start.Effort };
    }

    /// <summary>Parameters and functions that nothing constrains are 1.</summary>
    public static Witness Completed(Model model, Witness found)
    {
        var values = model.Parameters.Except(found.Values.Keys).ToDictionary(p => p, _ => RationalFunction.One);
        var functions = model
            .Functions.Where(f => found.Functions.All(chosen => chosen.Name != f.Name))
            .Select(f => new ConcreteFunction(
                f.Name,
                [.. f.Arguments.Select(name => new Symbol(name))],
                RationalFunction.One
            ));
        return new(found.Values.AddRange(values), [.. found.Functions, .. functions]);
    }
}
