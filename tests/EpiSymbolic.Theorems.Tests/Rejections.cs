using EpiSymbolic.Search;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Theorems.Tests;

/// <summary>Spoils the accepted uses of a rule, and yields the hypothesis that each refusal names.</summary>
internal static class Rejections
{
    private const int UsesToSpoil = 3;

    public static IEnumerable<string> Of(Type rule)
    {
        var uses = Corpus.Uses[rule];
        var varied = uses.DistinctBy(use => use.Context.Model.Syntax).Take(UsesToSpoil);
        return uses.DistinctBy(use => string.Concat(use.Facts.Select(met => met.Hypothesis).Distinct()))
            .SelectMany(WithFewerFacts)
            .Concat(varied.SelectMany(use => WithAnotherWitness(use).Concat(InAnotherModel(use))))
            .OfType<string>();
    }

    /// <summary>Applies a rule in a context that also supposes what its premises suppose.</summary>
    public static Theorem? Attempt(Rule rule, Context context, IEnumerable<Fact> known, long work, out string? unmet)
    {
        var supposed = Data.Contents(rule).OfType<Theorem>().SelectMany(premise => premise.Context.Supposed);
        context = new(context.Model, context.Given, context.Threshold, [.. context.Supposed.Union(supposed)]);
        var prover = new Prover();
        Fact? Meet(Obligation asked) =>
            known.FirstOrDefault(asked.IsMetBy)
            ?? prover.Prove(
                asked.Where & (asked.UsesStates ? context.Given : context.Model.OnParameters(context.Given)),
                asked.Goal,
                work
            );
        return Theorem.By(rule, context, Meet, out unmet);
    }

    /// <summary>The prover falls silent where the facts of one hypothesis begin, or nothing is supposed.</summary>
    private static IEnumerable<string?> WithFewerFacts(Theorem use)
    {
        foreach (var (start, _) in use.Facts.Index().DistinctBy(met => met.Item.Hypothesis))
        {
            var facts = use.Facts[..start].Select(met => met.Fact);
            Theorem.By(use.Rule, use.Context, asked => facts.FirstOrDefault(asked.IsMetBy), out var unmet);
            yield return unmet;
        }
        Theorem.By(use.Rule, Context.Of(use.Context.Model), _ => null, out var unsupposed);
        yield return unsupposed;
    }

    private static IEnumerable<string?> WithAnotherWitness(Theorem use) =>
        new Mutants(use.Context.Model).Of(use.Rule).Select(mutant => Spoilt(use, () => (Rule)mutant!, use.Context));

    private static IEnumerable<string?> InAnotherModel(Theorem use)
    {
        var (model, context) = (use.Context.Model, use.Context);
        return Changed(model.Syntax)
            .Select(syntax => Model.Build(syntax, new("", model.Substitutions.Assignments), new Prover()))
            .Select(other => model.Chosen.Values.IsEmpty ? other : other.With(model.Chosen))
            .Select(other =>
                Spoilt(
                    use,
                    () => (Rule)Mutants.Moved(use.Rule, other)!,
                    new(other, context.Given, context.Threshold, context.Supposed)
                )
            );
    }

    /// <summary>One state may be negative, or its rate gains a constant, a square, or a term with a corner.</summary>
    private static IEnumerable<ModelSyntax> Changed(ModelSyntax model) =>
        from state in model.States
        let x = new NameExpr(state.Name)
        let corner = new BuiltinExpr("abs", [new SumExpr([x, new NumberExpr(-1)])])
        from changed in new Expr[] { new NumberExpr(-1), new ProductExpr([x, x]), new ProductExpr([x, corner]) }
            .Select(term => state with { Rate = new SumExpr([state.Rate, term]) })
            .Append(state with { Range = new(null, false, null, false) })
        select model with
        {
            States = model.States.Replace(state, changed),
        };

    /// <summary>A malformed witness may also be refused by an exception, which names no hypothesis.</summary>
    private static string? Spoilt(Theorem use, Func<Rule> rule, Context context)
    {
        var facts = use.Facts.Select(met => met.Fact);
        string? Unmet() => Attempt(rule(), context, facts, 300_000, out var unmet) is null ? unmet : null;
        try
        {
            return Budget.Try(3_000_000, Unmet, out var unmet) ? unmet : null;
        }
        catch (Exception refusal) when (refusal is ArgumentException or IndexOutOfRangeException)
        {
            return null;
        }
    }
}
