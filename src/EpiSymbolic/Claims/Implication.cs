using EpiSymbolic.Claims.Predicates;
using EpiSymbolic.Facts;
using EpiSymbolic.Stability;

namespace EpiSymbolic.Claims;

/// <summary>One direction of a claim: wherever the scope and the premises hold, so does the conclusion.</summary>
internal sealed record Implication(Formula Scope, ImmutableArray<Assertion> Premises, Assertion Conclusion)
{
    private static readonly Signs[] Sides = [Signs.Negative, Signs.Zero, Signs.Positive];

    /// <summary>What a counterexample makes true: the opposite of the conclusion, and then the premises.</summary>
    public ImmutableArray<Assertion> Denial => [Conclusion.Opposite, .. Premises];

    public Argument? Prove(Setting start)
    {
        var setting = start.With(Scope);
        if (Refute(setting) is { } direct)
            return direct;
        var predicates = Denial.Count(assertion => assertion.Predicate is not (Comparisons or BareThreshold));
        return predicates > 1 || (predicates == 1 && Conclusion.Predicate is Comparisons) ? ByThreshold(setting) : null;
    }

    /// <summary>An argument that the premises are never all true.</summary>
    public Argument? Vacuity(Setting start, bool thorough)
    {
        var setting = Supposing(start.With(Scope), Premises);
        var grounds = thorough ? setting.Prove(Formula.False) : setting.Probe(Formula.False);
        return grounds is null
            ? null
            : Argument.Of($"No admissible values meet the conditions, so the claim says nothing.", grounds);
    }

    /// <summary>
    /// The setting with what follows from these assertions. One whose formulas may not be right is left out.
    /// </summary>
    public static Setting Supposing(Setting setting, IEnumerable<Assertion> assertions)
    {
        foreach (var (predicate, truth) in assertions.OrderBy(a => a.Predicate.Obligations != Formula.True).ToArray())
        {
            setting = setting with { Threshold = setting.Threshold & predicate.Threshold(truth) };
            if (setting.Prove(predicate.Obligations) is not null)
                setting = setting.With(predicate.Necessary(truth));
        }
        return setting;
    }

    /// <summary>
    /// Shows that the conclusion holds or, by contraposition, that a premise that is a predicate fails.
    /// </summary>
    private Argument? Refute(Setting setting)
    {
        var targets = Denial
            .Index()
            .Where(a => a.Index == 0 || a.Item.Predicate is not (Comparisons or BareThreshold))
            .Select(a => a.Index);
        return Setting.First([.. targets.Select<int, Func<Argument?>>(index => () => Against(setting, index))]);
    }

    private Argument? Against(Setting start, int index)
    {
        var predicate = Denial[index].Predicate;
        var setting = Supposing(start, Denial.RemoveAt(index));
        if (setting.Prove(predicate.Obligations) is null)
            return setting.Stop<Argument>(
                $"The formulas used are right where {predicate.Obligations}, which was not shown."
            );
        var argument = predicate is not Comparisons && Sided(setting) is var (sided, step)
            ? Denial[index].Opposite.Establish(sided)?.After(step)
            : Denial[index].Opposite.Establish(setting);
        return index == 0
            ? argument
            : argument?.After(new ProofStep("Suppose that the statement fails. Then so does a condition, as follows."));
    }

    /// <summary>The setting with the side of the threshold that a premise gives without naming R0.</summary>
    private ImpliedSide? Sided(Setting setting) =>
        setting.Threshold != Signs.Any
            ? null
            : Premises
                .Where(premise => premise.Predicate is Comparisons)
                .Select(premise => premise.Predicate.Necessary(premise.Truth))
                .OfType<SignCondition>()
                .Where(setting.Given.Conjuncts.Contains)
                .Select(condition => Setting.Within(0.05, () => Thresholds.Implied(setting, condition)))
                .FirstOrDefault(side => side is not null);

    private Argument? ByThreshold(Setting setting)
    {
        if (Thresholds.Excess(setting.Model) is not var (excess, validity) || !setting.Shows(validity))
            return null;
        var steps = new List<ProofStep>();
        foreach (var side in Sides)
        {
            var here = setting.With(Formula.Sign(excess, side)) with { Threshold = side };
            if (Supposing(here, Denial).Shows(Formula.False))
                continue;
            if (Refute(here) is not { } argument)
                return null;
            steps.AddRange([new($"Case {Thresholds.Written(side)}."), .. argument.Steps]);
        }
        return new($"The cases on each side of the threshold, and at it, are settled one by one.", [.. steps]);
    }
}
