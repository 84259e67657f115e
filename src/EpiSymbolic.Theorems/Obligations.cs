namespace EpiSymbolic.Theorems;

/// <summary>
/// What one use of a rule must show. Each method returns only if its hypothesis holds, so a missing fact can make a rule
/// refuse, and never makes it conclude more.
/// </summary>
internal sealed class Obligations(Context context, Func<Obligation, Fact?> prover, bool isPointwise)
{
    private readonly List<Discharged> facts = [];

    public Context Context => context;

    public Model Model => context.Model;

    public ImmutableArray<Discharged> Facts => [.. facts];

    public static UnmetHypothesisException Unmet(string hypothesis) => new UnmetHypothesisException(hypothesis);

    /// <summary>A hypothesis that is settled by computing.</summary>
    public static void Hold(string hypothesis, [System.Diagnostics.CodeAnalysis.DoesNotReturnIf(false)] bool truth)
    {
        if (!truth)
            throw Unmet(hypothesis);
    }

    /// <summary>A hypothesis about signs, which must follow from the context wherever a further formula holds.</summary>
    public void Prove(string hypothesis, Formula goal, Formula? where = null) =>
        Hold(hypothesis, Can(hypothesis, goal, where));

    /// <summary>Whether one of several ways to meet a hypothesis has its facts. If not, nothing is known.</summary>
    public bool Can(string hypothesis, Formula goal, Formula? where = null)
    {
        var found = new List<Discharged>();
        foreach (var obligation in goal.Conjuncts.SelectMany(part => Open(part, where ?? Formula.True)))
        {
            if (prover(obligation) is not { } fact || !obligation.IsMetBy(fact))
                return false;
            found.Add(new(hypothesis, fact));
        }
        facts.AddRange(found);
        return true;
    }

    /// <summary>The conclusion of a premise, which may suppose no more than this context or the one given.</summary>
    public T Have<T>(Theorem premise, Context? under = null)
        where T : Proposition
    {
        Hold("each premise supposes no more than is given", (under ?? context).Includes(premise.Context));
        return premise.Conclusion as T ?? throw Unmet("each premise is the statement needed");
    }

    public void Have(Theorem premise, Proposition needed) =>
        Hold("each premise is the statement needed", Data.Same(Have<Proposition>(premise), needed));

    /// <summary>A goal about all states of a set, with the help of a lemma about all states of a larger one.</summary>
    public void Prove(string hypothesis, Formula goal, Formula where, Theorem? lemma)
    {
        var known = lemma is null ? new(Formula.True, Formula.True) : Have<Everywhere>(lemma);
        Prove(hypothesis, known.Domain, where);
        Prove(hypothesis, goal, where & known.Body);
    }

    /// <summary>That the point is one of this model, and that what its formulas were simplified by is true.</summary>
    public void BeAPoint(Point point)
    {
        Hold(
            "the point is a state of the model",
            point.Model == Model
                && point.Coordinates.Length == Model.States.Length
                && !point.Coordinates.Any(Model.HasStates)
        );
        Prove("the point exists", point.Guards & Domain.Of(point.Coordinates));
    }

    public void BeAnEquilibrium(Point point)
    {
        BeAPoint(point);
        Prove("the point is an equilibrium", Model.AtRest(point));
    }

    /// <summary>That nothing is supposed of these symbols. An assumption holds for all values of what is no parameter.</summary>
    public void BeFresh(IEnumerable<Symbol> symbols, params object[] statements)
    {
        var supposed = context
            .Given.Conjuncts.Except(Model.Admissible.Conjuncts)
            .Concat<object>([context.Supposed, .. statements]);
        var taken = supposed
            .SelectMany(Data.Contents)
            .SelectMany(SymbolsOf)
            .Concat(Model.States)
            .Concat(Model.Parameters)
            .Concat(Model.Rates.SelectMany(rate => rate.Symbols))
            .ToHashSet();
        Hold("the symbols that it introduces are new", symbols.All(taken.Add));
    }

    /// <summary>
    /// That the witness is made of the trusted projects' own types, and that its roots are real: the algebra takes the
    /// square of a root for its radicand. A rule answers for the roots that hold states or its own symbols.
    /// </summary>
    public void BeSound(Rule rule)
    {
        var contents = Data.Contents(rule).ToList();
        Hold("it is a rule of the trusted core", contents.OfType<IDatum>().All(IsTrusted));
        var roots = contents.OfType<RationalFunction>().Where(value => !value.IsZero).SelectMany(value => value.Atoms).OfType<RootAtom>().Distinct();
        var own = contents.OfType<ScalarEquation>().Select(equation => equation.S).Concat(Model.States).ToHashSet();
        var radicands = roots.Where(root => !root.Symbols.Any(own.Contains)).Select(root => root.Radicand);
        if (rule is not IAboutAClaim)
            Prove("the roots in its witness are real", All(radicands.Select(Nonnegative)));
    }

    private static bool IsTrusted(IDatum datum) =>
        datum.GetType().Assembly is var home && (home == typeof(Rule).Assembly || home == typeof(Model).Assembly);

    private static IEnumerable<Symbol> SymbolsOf(object item) =>
        item switch
        {
            Formula formula => formula.Symbols,
            RationalFunction value => value.Symbols,
            _ => [],
        };

    /// <summary>What is left to show of one conjunct. A quantified one is shown of an arbitrary state.</summary>
    private IEnumerable<Obligation> Open(Formula goal, Formula where)
    {
        var usesStates = isPointwise;
        if (goal is Universal law && !context.Gives(law))
        {
            Hold(
                "a quantifier ranges over the states",
                law.Bound.Length == Model.States.Length && !Model.HasStates(law)
            );
            // A law's bound symbols are renamed if a substitution would capture them.
            var back = law
                .Bound.Zip(Model.States)
                .ToDictionary(pair => pair.First, pair => (RationalFunction)pair.Second);
            (where, goal, usesStates) = (
                Model.OnParameters(where) & law.Domain.Substitute(back),
                law.Body.Substitute(back),
                false
            );
        }
        Obligation Of(Formula part) => new(context, where, part, usesStates);
        return Of(goal).IsPlain ? [] : goal.Strict().Conjuncts.Select(Of).Where(obligation => !obligation.IsPlain);
    }
}
