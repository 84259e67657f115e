using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Systems;

/// <summary>
/// The ranges and assumptions that are in force after <c>with</c>. One that a substitution touches goes on narrowing
/// the parameters left in it (<c>with p = 2*q</c> keeps 2q in the range of p), unless no values meet it: then
/// <c>with</c> wins.
/// </summary>
internal sealed class Hypotheses
{
    private const long Work = 10_000_000;

    private readonly Model model;
    private readonly Hypotheses? general;
    private readonly List<Diagnostic> warnings = [];
    private Formula? derived;

    private Hypotheses(Model model, Hypotheses? general, Formula elementary) =>
        (this.model, this.general, Elementary) = (model, general, elementary);

    /// <summary>Those that can be read before anything is derived.</summary>
    public Formula Elementary { get; private set; }

    /// <summary>The assumptions about <c>R0</c>, points and other derived quantities.</summary>
    public Formula Derived =>
        derived ??= general is null
            ? Untouched(elementary: false) & Touched(elementary: false, Elementary)
            : Specialised(general.Derived);

    public Formula Unsettled { get; private set; } = Formula.True;

    public IEnumerable<Diagnostic> Warnings => (general?.warnings ?? warnings).Distinct();

    public static Hypotheses Of(Model model)
    {
        var hypotheses = new Hypotheses(
            model,
            null,
            Formula.All(model.FreeRanges.Select(p => Domain.Within(p.Symbol, p.Range)))
        );
        // What no substitution touches comes first, since it is never set aside.
        hypotheses.Elementary &= hypotheses.Untouched(elementary: true);
        foreach (var parameter in model.Syntax.Parameters.Where(p => model.Substitutions.Last(p.Name) is not null))
            hypotheses.Elementary &= hypotheses.RangeOfSubstituted(parameter);
        hypotheses.Elementary &= hypotheses.Touched(elementary: true, hypotheses.Elementary);
        return hypotheses;
    }

    /// <summary>
    /// The same hypotheses at the values that <paramref name="special"/> has chosen. None is given up.
    /// </summary>
    public Hypotheses At(Model special)
    {
        var hypotheses = new Hypotheses(special, this, Formula.True) { Unsettled = special.Chosen.At(Unsettled) };
        hypotheses.Elementary = hypotheses.Specialised(Elementary);
        return hypotheses;
    }

    private Formula Specialised(Formula formula) =>
        Formula.All(
            model
                .Chosen.At(formula)
                .Conjuncts.Where(part =>
                    !(part.Symbols.IsEmpty && Witness.FunctionsOf(part).IsEmpty && IsTrue(part, Formula.True))
                )
        );

    private Formula RangeOfSubstituted(ParameterSyntax parameter)
    {
        var evaluated = model.Evaluator.EvaluateScalar(new NameExpr(parameter.Name));
        var value = ((ScalarValue)evaluated.Value).Value;
        var place = model.Substitutions.Assignments[model.Substitutions.Last(parameter.Name)!.Value].Place;
        var message = $"'with' puts {parameter.Name} outside its range, which is set aside.";
        var known = Elementary & evaluated.Guards;
        return evaluated.Guards & Surviving(Domain.Within(value, parameter.Range).Conjuncts, known, place, message);
    }

    private IEnumerable<Relation> Assumptions(bool elementary) =>
        model.Syntax.Assumptions.Where(relation => model.Mentions.IsElementary(relation) == elementary);

    private Formula Untouched(bool elementary) =>
        Formula.All(Assumptions(elementary).Where(r => !IsTouched(r)).SelectMany(relation => Laws(relation)));

    private Formula Touched(bool elementary, Formula known)
    {
        var assumed = Formula.True;
        foreach (var relation in Assumptions(elementary).Where(IsTouched))
        {
            var message = $"'with' makes the assumption {ExprText.Write(relation)} false, so it is set aside.";
            assumed &= Surviving(LawsOrFalse(relation), known & assumed, relation.Place, message);
        }
        return assumed;
    }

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

    private ImmutableArray<Formula> LawsOrFalse(Relation relation)
    {
        try
        {
            return Laws(relation);
        }
        catch (NoValueException) when (model.Mentions.IsElementary(relation))
        {
            return [Formula.False];
        }
    }

    private ImmutableArray<Formula> Laws(Relation relation) =>
        [
            .. relation
                .Comparisons.Index()
                .SelectMany(link =>
                    Law(new(relation.Operands.Slice(link.Index, 2), [link.Item], relation.Place)).Conjuncts
                ),
        ];

    /// <summary>A comparison that mentions states holds at every state in range at which it is defined.</summary>
    private Formula Law(Relation relation)
    {
        var condition = model.Evaluator.Condition(relation);
        var onStates = condition.Guards.Conjuncts.ToLookup(guard => guard.Symbols.Any(model.IsState));
        var body = condition.Obligations.Implies(condition.Formula);
        var domain = model.StateRanges & model.Signs.Given(model.StateRanges).Simplify(Formula.All(onStates[true]));
        return Formula.All(onStates[false])
            & (body.Symbols.Any(model.IsState) ? Formula.ForAll(model.States, domain, body) : body);
    }

    /// <summary>Those of the parts that still say something and can still be met.</summary>
    private Formula Surviving(IEnumerable<Formula> parts, Formula known, Place place, string message)
    {
        var kept = Formula.True;
        foreach (var part in parts.Where(part => !IsTrue(part, known)))
        {
            if (IsFalse(part, known & kept))
                warnings.Add(new(model.Syntax.Path, place, message) { IsWarning = true });
            else if (
                !Witness.FunctionsOf(part).IsEmpty
                || model.Prover.Find(Ground(known) & kept & part, Work, simplest: false) is not null
            )
                kept &= part;
            else
                Unsettled &= part;
        }
        return kept;
    }

    private static Formula Ground(Formula formula) =>
        Formula.All(formula.Conjuncts.Where(part => Witness.FunctionsOf(part).IsEmpty));

    private bool IsTrue(Formula part, Formula known) =>
        part is Universal law ? Follows(law.Body, known & law.Domain, law.Domain) : Follows(part, known, Formula.True);

    /// <summary>A law is false if one state, the same for all parameters, breaks it.</summary>
    private bool IsFalse(Formula part, Formula known)
    {
        if (part is not Universal law)
            return Follows(!part, known, Formula.True);
        var broken = law.Domain & !law.Body;
        return model.Prover.Find(Ground(known) & broken, Work) is { } witness
            && Follows(broken.Substitute(witness.Restricted(law.Bound).Values), known, Formula.True);
    }

    private bool Follows(Formula goal, Formula known, Formula signs) =>
        model.Signs.Given(signs).Simplify(goal) is var open
        && (open == Formula.True || (open != Formula.False && model.Prover.Prove(known, open, Work) is not null));
}
