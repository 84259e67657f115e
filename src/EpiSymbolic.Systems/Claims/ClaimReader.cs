using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Systems;

/// <summary>Gives a claim its meaning in a model: the implications that it asserts.</summary>
/// <param name="model">The model, after the claim's substitutions.</param>
/// <param name="claim">The claim.</param>
/// <param name="structural">Whether conditions that compare R0 with 1 are to be kept as that alone.</param>
internal sealed class ClaimReader(Model model, ClaimSyntax claim, bool structural)
{
    private readonly Point? at = claim.At is null ? null : model.Evaluator.PointOf(claim.At);
    private bool isAboutStates;

    public ImmutableArray<Implication> Implications()
    {
        var statement = Read(claim.Statement, isCondition: false);
        ImmutableArray<Assertion> conditions = [.. claim.Conditions.Select(c => Read(c, isCondition: true))];
        RequireThresholdsApart(statement, conditions);
        var scope = Formula.All([
            at?.Guards ?? Formula.True,
            statement.Scope,
            .. conditions.Select(condition => condition.Scope),
            structural && model.NextGeneration is { } next ? next.Point.Guards : Formula.True,
            isAboutStates ? model.Region : Formula.True,
        ]);
        if (claim.Possibly)
            return [new(scope, conditions, statement.Negated())];
        var converses = conditions.Select(c => new Implication(scope, [c.Negated()], statement.Negated()));
        return [new(scope, conditions, statement), .. claim.Iff ? converses : []];
    }

    /// <summary>
    /// The direction of a branch is about the one value of its parameter at which R0 = 1. As a condition, it must not
    /// confine to that value a statement that the parameter bears on.
    /// </summary>
    private static void RequireThresholdsApart(Assertion statement, ImmutableArray<Assertion> conditions)
    {
        static Proposition Plain(Assertion a) => a.Says is Not denial ? denial.Denied : a.Says;
        static bool IsApart(Assertion other, Symbol p) =>
            Plain(other) is BranchDirection
            || (Plain(other) is RealStatement real && !(other.Scope & real.Holds).Symbols.Contains(p));
        var mixed = conditions
            .Select(Plain)
            .OfType<BranchDirection>()
            .FirstOrDefault(b => !conditions.Append(statement).All(other => IsApart(other, b.Parameter)));
        if (Plain(statement) is not BranchDirection && mixed is not null)
            throw new NoValueException(
                $"The direction of the branch is about one value of {mixed.Parameter}, and the rest of the claim "
                    + $"about all of them. Write the condition on the other parameters instead."
            );
    }

    private Assertion Read(Statement statement, bool isCondition)
    {
        if (statement is Relation relation)
            return Read(relation, isCondition && claim.Statement is PredicateCall, isCondition);
        var call = (PredicateCall)statement;
        var meaning = new PredicateReader(model, claim.At).Read(call);
        return call.Negated ? meaning.Negated() : meaning;
    }

    private Assertion Read(Relation relation, bool qualifiesAPredicate, bool isCondition)
    {
        var side = Comparisons.SideOf(relation);
        if (structural && isCondition && side is { } bare)
            return new(new SideOfThreshold(bare), Formula.True, Formula.True, bare);
        if (UnstableDimension(relation) is { } count)
        {
            return qualifiesAPredicate && model.HasStates(count.Scope)
                ? throw new NoValueException("A condition on unstable_dimension needs a point: give it one with 'at'.")
                : count;
        }
        var meaning = new Comparisons(model, relation, at);
        if (qualifiesAPredicate && meaning.IsAboutStates)
            return Throughout(meaning);
        isAboutStates |= meaning.IsAboutStates;
        var obligations = meaning.Obligations & (meaning.IsAboutStates ? model.RegionObligations : Formula.True);
        return new(new RealStatement(meaning.Holds), meaning.Scope, obligations, side);
    }

    /// <summary>
    /// A relation about the states that, as the condition of a predicate, holds throughout the region.
    /// </summary>
    private Assertion Throughout(Comparisons relation)
    {
        var domain = model.Region & model.OnStates(relation.Scope);
        var obligations = model.OnParameters(relation.Obligations) & model.RegionObligations;
        return new(
            new Everywhere(domain, relation.Holds),
            model.OnParameters(relation.Scope),
            obligations & Formula.ForAll(model.States, domain, model.OnStates(relation.Obligations))
        );
    }

    /// <summary>A relation that compares <c>unstable_dimension</c> with numbers; null for any other.</summary>
    private Assertion? UnstableDimension(Relation relation)
    {
        static bool IsCount(Expr expr) =>
            (expr is AtExpr placed ? placed.Body : expr) is BuiltinExpr { Name: "unstable_dimension" };
        var numbers = relation.Operands.Select(operand => IsCount(operand) ? 0 : operand.Constant()).ToArray();
        if (
            relation.Operands.Index().Where(operand => IsCount(operand.Item)).ToArray() is not [var (index, counted)]
            || numbers.Contains(null)
            || relation.Comparisons.Contains(Comparison.Approximately)
        )
            return null;
        bool IsAllowed(int count)
        {
            Rational[] chain = [.. numbers.Select((number, k) => k == index ? count : number!.Value)];
            return relation
                .Comparisons.Index()
                .All(c =>
                    ChainLink.SignsOf(c.Item).Allows(SignArithmetic.Of((chain[c.Index] - chain[c.Index + 1]).Sign))
                );
        }
        var point =
            (counted is AtExpr inner ? model.Evaluator.PointOf(inner.Point) : at)
            ?? model.PointAt("", model.States.Select(x => (RationalFunction)x), model.Region) with
            {
                Obligations = model.RegionObligations,
            };
        ImmutableArray<int> counts = [.. Enumerable.Range(0, model.States.Length + 1).Where(IsAllowed)];
        return new PredicateReader(model, claim.At).OfTheJacobian(point, j => new UnstableDimensionIn(j, counts));
    }
}
