using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Search;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>Looks for a counterexample to one direction of a claim.</summary>
/// <param name="claim">The claim.</param>
/// <param name="direction">Which of its implications is to fail.</param>
/// <param name="prover">The prover.</param>
/// <param name="effort">Multiplies the work that each question gets.</param>
internal sealed class ExampleSearch(Claim claim, int direction, Prover prover, int effort)
{
    private const int MostCombinations = 40;
    private const long WorkOnALead = 25_000_000;
    private readonly HashSet<string> visited = [];

    private Model Model => claim.Model;

    private Implication Implication => claim.Implications()[direction];

    private Formula Ground =>
        field ??= Formula.All([
            claim.Admissible,
            Model.Unsettled,
            Implication.Scope,
            .. Implication.Denial.Select(assertion => assertion.Obligations),
        ]);

    /// <summary>What the relations of the denial say.</summary>
    private Formula Relations =>
        Formula.All(Implication.Denial.Where(DenialSearch.IsARelation).Select(a => a.Says.Necessary(Model, true)));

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

    /// <summary>The theorem that the claim is decided by an example.</summary>
    public Theorem? Find()
    {
        if (Attempts.Within(0.5, AtEachEndemicPoint) is { } unnamed)
            return unnamed;
        var (context, isPlain) = (
            In(claim.Admissible & Implication.Scope & Relations),
            Implication.Denial.All(DenialSearch.IsARelation)
        );
        IEnumerable<ImmutableArray<Lead>> combinations =
        [
            [],
        ];
        foreach (var assertion in Implication.Denial.Reverse())
            combinations = combinations.SelectMany(rest =>
                LeadsOf(assertion, context).Select(lead => rest.Insert(0, lead))
            );
        return combinations
            .Take(MostCombinations)
            .FirstOf(leads => Attempts.Within(isPlain ? 0.98 : 0.5, () => Follow(leads, isPlain ? 10 : 1)));
    }

    /// <summary>What floating point suggests of the implication at a few admissible values.</summary>
    public Evidence Weigh()
    {
        var premises = Formula.All(Implication.Premises.Select(premise => premise.Says.Necessary(Model, true)));
        var evidence = Evidence.None;
        foreach (var guess in ParameterGuesses.Scattered(Model, ParameterGuesses.Samples - 1).Prepend(Formula.True))
        {
            if (prover.Sample(Ground & premises & guess, WorkOnALead / 5) is not { } found)
                continue;
            var example = new Example(claim, Completed(Model, found));
            var seen = example
                .Specialised.Implications()[direction]
                .Denial.Select(assertion => Appears(assertion, At(example)))
                .ToArray();
            if (seen.All(holds => holds == true))
                return Evidence.Contradicts;
            if (seen[0] == false)
                evidence = Evidence.Supports;
        }
        return evidence;
    }

    private static bool? Appears(Assertion assertion, ProofState example) =>
        Strategy.For(assertion.Says, example.Model) is var (strategy, truth) && strategy.Appears(example) is { } seen
            ? seen == truth
            : null;

    private static IEnumerable<Lead> LeadsOf(Assertion assertion, ProofState context)
    {
        var (strategy, truth) = Strategy.For(assertion.Says, context.Model);
        using var own = Attempts.Within(0.4, () => strategy.Leads(context, truth).GetEnumerator());
        while (Attempts.Within(0.4, () => own?.MoveNext() == true ? own.Current : null) is { } lead)
        {
            if (lead.Where != Formula.False)
                yield return lead;
        }
        foreach (var guess in DenialSearch.IsARelation(assertion) ? [] : ParameterGuesses.For(context))
            yield return new(guess);
    }

    private ProofState In(Formula given) => ProofState.Of(Context.Of(Model).With(given), prover, effort);

    /// <summary>The setting of one example. Of the points that it locates, only those of the claim itself are kept.</summary>
    private ProofState At(Example example)
    {
        var located = example.Values.Restricted(Implication.Scope.Symbols.Except(Model.Parameters)) with
        {
            Functions = [],
        };
        var places = Formula.All(located.Values.Select(value => Formula.Zero(value.Key - value.Value)));
        return ProofState.Of(Context.Of(example.Specialised.Model).With(places), prover, effort, located: located);
    }

    /// <summary>An endemic equilibrium with no exact name refutes a claim if there is one and the claim fails at each.</summary>
    private Theorem? AtEachEndemicPoint()
    {
        if (
            !RootBrackets.AreNeeded(Model)
            || !Implication.Premises.IsEmpty
            || prover.Sample(claim.Admissible & Model.Unsettled) is not { } values
        )
            return null;
        var example = new Example(claim, Completed(Model, values).Restricted(Model.Parameters));
        var (proof, model) = (At(example), example.Specialised.Model);
        var (brackets, denied) = (RootBrackets.Of(model), example.Specialised.Implications()[direction].Denial[0].Says);
        return
            proof.Using(brackets, here => Existence.Of(here, Family.Endemic(model))) is { } exists
            && proof.With(model.Endemic.Guards).Using(brackets, here => Strategy.Prove(here, denied)) is { } fails
            ? In(Formula.True).By(new ByCounterexample(example, direction, [fails], exists))
            : null;
    }

    private Theorem? Follow(ImmutableArray<Lead> leads, int weight, bool poles = true)
    {
        var formula = Formula.All([Ground, .. leads.Select(lead => lead.Where)]);
        if (prover.Sample(formula, WorkOnALead * weight * effort, poles: poles) is not { } found)
            return null;
        var (example, root) = (new Example(claim, Completed(Model, found)), In(Formula.True));
        if (leads.Any(lead => lead.Kind == LeadKind.HopfPoint))
            return Model.Parameters.FirstOf(p =>
                Attempts.Within(0.3, () => root.Try(new HopfBifurcation(example, direction, p)))
            );
        object[] key =
        [
            .. example.Values.Values,
            .. example.Values.Functions.Select(f => f.Body),
            .. leads.Select(lead => lead.Kind),
        ];
        if (leads.Any(lead => lead.Kind == LeadKind.Guess) && !visited.Add(string.Join(",", key)))
            return null;
        var grounds = ImmutableArray.CreateBuilder<Theorem?>();
        foreach (var (k, lead) in leads.Index())
        {
            grounds.Add(Grounds(example, formula, lead, k));
            if (grounds[k] is null && lead.Kind != LeadKind.Definition)
                return null;
        }
        var mayHaveAPole = poles && found.Functions.Any(f => !f.Body.Denominator.IsConstant);
        return root.By(new ByCounterexample(example, direction, grounds.ToImmutable(), null))
            ?? (mayHaveAPole ? Follow(leads, weight, poles: false) : null);
    }

    private Theorem? Grounds(Example example, Formula formula, Lead lead, int k) =>
        lead.Kind switch
        {
            LeadKind.Theorem when In(formula) is var general => general.Weakened(
                lead.Why!(general),
                Implication.Denial[k].Says
            ),
            LeadKind.Guess
                when At(example) is var proof
                    && example.Specialised.Implications()[direction].Denial[k].Says is var goal => proof.Using(
                RootBrackets.Of(proof.Model),
                here => Strategy.Prove(here, goal)
            ),
            _ => null,
        };
}
