using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Systems;

/// <summary>
/// Reads a model's ranges and assumptions. One that a substitution touches goes on narrowing the parameters left in it
/// (<c>with p = 2*q</c> keeps 2q in the range of p), unless no values meet it: then <c>with</c> wins.
/// </summary>
/// <param name="model">The model.</param>
/// <param name="inherited">
/// Where the model frees a parameter, the hypotheses at its value. What was set aside there stays set aside.
/// </param>
internal sealed class HypothesisReader(Model model, Hypotheses? inherited)
{
    /// <summary>Those that can be read before anything is derived.</summary>
    public Hypotheses Elementary()
    {
        var ranges = Formula.All(model.FreeRanges.Select(p => Domain.Within(p.Symbol, p.Range)));
        var isTouched = Comparisons(elementary: true).ToLookup(item => item.IsTouched);
        var substituted = model.Syntax.Parameters.Where(p => model.Substitutions.Last(p.Name) is not null);
        // What no substitution touches comes first, since it is never set aside.
        return isTouched[false]
            .Concat(substituted.SelectMany(RangeOf))
            .Concat(isTouched[true])
            .Aggregate(new Hypotheses(ranges, Formula.True), Adding);
    }

    /// <summary>Those too that are about <c>R0</c>, points and other derived quantities.</summary>
    public Hypotheses All(Hypotheses elementary) => Comparisons(elementary: false).Aggregate(elementary, Adding);

    private IEnumerable<Item> RangeOf(ParameterSyntax parameter)
    {
        var evaluated = model.Evaluator.EvaluateScalar(new NameExpr(parameter.Name));
        var (name, range) = (parameter.Name, parameter.Range);
        var place = model.Substitutions.Assignments[model.Substitutions.Last(name)!.Value].Place;
        var warning = Warning(place, $"'with' puts {name} outside its range, which is set aside.");
        Law Stating(Formula formula) =>
            Law.Of(model, new(formula, evaluated.Guards, evaluated.Obligations, evaluated.Points));
        Law Within(Bounds bounds) => Stating(Domain.Within(evaluated.Scalar, bounds));
        return
        [
            new($"{name} defined", () => Stating(Formula.True), IsTouched: false, warning),
            new($"{name} lower", () => Within(range with { Upper = null }), IsTouched: true, warning),
            new($"{name} upper", () => Within(range with { Lower = null }), IsTouched: true, warning),
        ];
    }

    private IEnumerable<Item> Comparisons(bool elementary) =>
        from assumption in model.Syntax.Assumptions.Index()
        let chain = assumption.Item
        where model.Mentions.IsElementary(chain) == elementary
        from link in chain.Comparisons.Index()
        select new Item(
            $"{assumption.Index}.{link.Index}",
            () => LawOf(new(chain.Operands.Slice(link.Index, 2), [link.Item], chain.Place), elementary),
            IsTouched(chain),
            Warning(chain.Place, $"'with' makes the assumption {ExprText.Write(chain)} false, so it is set aside.")
        );

    private Diagnostic Warning(Place place, string message) =>
        new(model.Syntax.Path, place, message) { IsWarning = true };

    private bool IsTouched(Relation relation) =>
        !model.Substitutions.Assignments.IsEmpty
        && (
            !model.Mentions.IsElementary(relation)
            || model
                .Mentions.In(relation.Operands)
                .Any(node =>
                    ((node as NameExpr)?.Name ?? (node as ApplicationExpr)?.Function) is { } name
                    && model.Substitutions.Last(name) is not null
                )
        );

    private Law LawOf(Relation relation, bool elementary)
    {
        try
        {
            var condition = DiseaseFreeCases.Read(model, relation);
            var open = elementary ? condition.Obligations : model.Unproved(condition.Obligations, condition.Guards);
            return Law.Of(model, condition with { Obligations = open });
        }
        catch (NoValueException missing) when (missing.IsUndefined && elementary && IsTouched(relation))
        {
            // What 'with' makes undefined, it makes false.
            return new(Formula.False, Formula.True);
        }
    }

    private Hypotheses Adding(Hypotheses known, Item item)
    {
        if (inherited is not null && inherited.Standings.TryGetValue(item.Key, out var earlier))
            return Noting(earlier == Standing.SetAside ? known : known.Adding(item.Read(), earlier), item, earlier);
        var law = item.Read();
        if (!item.IsTouched)
            return known.Adding(law);
        law = new(Open(law.Necessary, known), Open(law.Further, known));
        var standing = Judge(law, known);
        return Noting(known.Adding(law, standing), item, standing);
    }

    private static Hypotheses Noting(Hypotheses known, Item item, Standing standing) =>
        known with
        {
            Standings = known.Standings.SetItem(item.Key, standing),
            Warnings = standing == Standing.SetAside ? [.. known.Warnings.Union([item.Warning])] : known.Warnings,
        };

    /// <summary>Those of the conjuncts that still say something.</summary>
    private Formula Open(Formula formula, Hypotheses known) =>
        Formula.All(formula.Conjuncts.Where(part => !model.SideConditions.Follows(part, known.Admissible)));

    /// <summary>Either answer needs its evidence. The example has to meet what may be in force, too.</summary>
    private Standing Judge(Law law, Hypotheses known) =>
        law.Sufficient == Formula.True ? Standing.InForce
        : model.SideConditions.Contradicts(known.Admissible, law.Necessary) ? Standing.SetAside
        : model.SideConditions.HasExample(law.Sufficient, known) ? Standing.InForce
        : Standing.Unsettled;

    /// <param name="Key">The same in every model of the file.</param>
    /// <param name="Read">Its meaning in this model.</param>
    /// <param name="IsTouched">Whether a substitution may have made it false.</param>
    /// <param name="Warning">For the case that one has.</param>
    private sealed record Item(string Key, Func<Law> Read, bool IsTouched, Diagnostic Warning);
}
