using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Stability.Lyapunov;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Claims.Predicates;

/// <summary>
/// One link of a chain such as 0 &lt;= p &lt; 1. For <c>~</c>, <paramref name="Units"/> holds each entry's tolerance.
/// </summary>
internal sealed record Link(Value Left, Comparison Comparison, Value Right, ImmutableArray<Rational> Units)
{
    public Formula Holds =>
        Comparison == Comparison.NotEqual ? Formula.Any(Entries(truth: true)) : Formula.All(Entries(truth: true));

    /// <summary>The negation of <see cref="Holds"/> where both sides are defined.</summary>
    public Formula Fails =>
        Comparison == Comparison.NotEqual ? Formula.All(Entries(truth: false)) : Formula.Any(Entries(truth: false));

    public static Signs SignsOf(Comparison comparison) =>
        comparison switch
        {
            Comparison.Less => Signs.Negative,
            Comparison.LessOrEqual => Signs.Nonpositive,
            Comparison.Equal => Signs.Zero,
            Comparison.NotEqual => Signs.Nonzero,
            Comparison.GreaterOrEqual => Signs.Nonnegative,
            _ => Signs.Positive,
        };

    /// <summary>For each entry, that the comparison has this truth value there.</summary>
    public IEnumerable<Formula> Entries(bool truth) =>
        Left
            .Entries.Zip(Right.Entries, (a, b) => a - b)
            .Select(
                (difference, i) =>
                    Comparison != Comparison.Approximately
                        ? Formula.Sign(difference, truth ? SignsOf(Comparison) : SignsOf(Comparison).Complement())
                    : truth ? Formula.Nonpositive(difference - Units[i]) & Formula.Nonnegative(difference + Units[i])
                    : Formula.Positive(difference - Units[i]) | Formula.Negative(difference + Units[i])
            );
}

/// <summary>
/// A relation between values. It is exactly a formula, so the prover decides it and its witnesses refute it.
/// </summary>
internal sealed class Comparisons : Predicate
{
    private readonly bool isGeneral;

    public Comparisons(Model model, Relation relation, Point? at)
    {
        (Relation, isGeneral) = (relation, at is null);
        Evaluated[] operands =
        [
            .. relation
                .Operands.Select(operand => model.Evaluator.Evaluate(operand, at))
                .Select(operand => operand with { Value = Radicals.Aligned(model, operand.Value) }),
        ];
        Links = [.. relation.Comparisons.Select((comparison, k) => Linked(model, relation, operands, k))];
        Scope = Formula.All(operands.Select(operand => operand.Guards));
        var isAboutStates = model.HasStates(Scope) || operands.SelectMany(o => o.Value.Entries).Any(model.HasStates);
        Obligations = Formula.All([
            .. operands.Select(operand => operand.Obligations),
            isAboutStates ? model.RegionObligations : Formula.True,
        ]);
        Points = [.. operands.SelectMany(operand => operand.Points).Distinct()];
    }

    public Relation Relation { get; }
    public ImmutableArray<Link> Links { get; }
    public ImmutableArray<Point> Points { get; }
    public override Formula Scope { get; }
    public override Formula Obligations { get; }
    public override bool IsPointwise => true;

    private Formula Holds => field ??= Formula.All(Links.Select(link => link.Holds));
    private Formula Fails => field ??= Formula.Any(Links.Select(link => link.Fails));

    public override Formula Necessary(bool truth) => truth ? Holds : Fails;

    public override Signs Threshold(bool truth) => new BareThreshold(Relation).Threshold(truth);

    public override Argument? Establish(Setting setting, bool truth)
    {
        if (Necessary(truth) == Formula.True)
        {
            return Argument.Of(
                Links.All(link => link.Comparison == Comparison.Equal) && truth
                    ? "Both sides simplify to the same expression."
                    : (Prose)
                        $"In exact arithmetic, {Prose.List(Links.Select(link => Compared(link, value => value)))}."
            );
        }
        if (truth && Setting.Within(0.5, () => AsADerivative(setting)) is { } decline)
            return new("The derivative is minus a sum of terms that are not negative.", [.. decline]);
        var grounds = setting.Prove(Necessary(truth));
        if (grounds is null)
            return setting.Stop<Argument>("The search for a certificate of the sign found none in the work allowed.");
        Prose summary = $"It {(truth ? "holds" : "fails")} for all admissible values. {Narration.Of(grounds)}";
        return Necessary(truth) is SignCondition { Value.Numerator.TermCount: <= 30 } condition
            ? new(
                Narration.Summary(grounds),
                [new($"This amounts to {condition:display}"), new(Narration.Of(grounds), grounds)]
            )
            : new(Narration.Summary(grounds), [new(summary, grounds)]);
    }

    public override IEnumerable<Lead> Leads(Setting setting, bool truth) =>
        [
            new(Necessary(truth), witness =>
                Argument.Of($"At these values {Prose.List(Links.Select(link => Compared(link, witness.At)))}.")
            ),
        ];

    public override bool? Appears(Setting example) => example.Fixed.At(Holds).Evaluate();

    /// <summary>
    /// "rate(V) &lt;= 0" for a function that is built around an equilibrium has the methods for Lyapunov functions.
    /// </summary>
    private ProofStep[]? AsADerivative(Setting setting)
    {
        if (
            !isGeneral
            || Relation
                is not
                {
                    Operands: [BuiltinExpr { Name: "rate", Arguments: [var function] }, _],
                    Comparisons: [Comparison.LessOrEqual]
                }
            || Links[0].Right is not ScalarValue { Value.IsZero: true }
            || Points.OrderBy(point => !point.IsEndemic).FirstOrDefault() is not { } anchor
        )
        {
            return null;
        }
        var model = setting.Model;
        var v = ((ScalarValue)model.Evaluator.EvaluateScalar(function).Value).Value;
        var states = Formula.All(setting.Given.Conjuncts.Where(model.HasStates));
        return new GivenFunction(
            setting with
            {
                Suppositions = setting.Suppositions.Where(part => !model.HasStates(part)),
            },
            v,
            anchor,
            states
        ).BySigns();
    }

    private static Prose Compared(Link link, Func<RationalFunction, RationalFunction> at) =>
        $"the left side is {link.Left.Map(at)} and the right side is {link.Right.Map(at)}";

    private static Link Linked(Model model, Relation relation, Evaluated[] operands, int k)
    {
        var (left, comparison, right) = (operands[k].Value, relation.Comparisons[k], operands[k + 1].Value);
        if (left.Kind != right.Kind && (left.Entries.Count(), right.Entries.Count()) != (1, 1))
            throw model.Error(relation.Place, $"This compares {left.Kind} with {right.Kind}.");
        if (left is MultisetValue && comparison is not (Comparison.Equal or Comparison.NotEqual))
            throw new NoValueException("Multisets can be compared only by '=' and '!='.");
        if (comparison != Comparison.Approximately)
            return new(left, comparison, right, []);
        var units = Tolerances(relation.Operands[k + 1])
            ?? Tolerances(relation.Operands[k])
            ?? throw model.Error(
                relation.Place,
                "One side of '~' must be written in digits, since its last digit sets the tolerance."
            );
        return new(left, comparison, right, units);
    }

    /// <summary>The unit of the last digit of each number; null unless the expression is written in digits.</summary>
    private static ImmutableArray<Rational>? Tolerances(Expr expr) =>
        expr switch
        {
            NumberExpr number => [number.LastDigit ?? 1],
            NegationExpr negation => Tolerances(negation.Operand),
            ProductExpr { Factors: [var digits, PowerExpr { Base: NumberExpr ten } power] }
                when ten.Value == 10 && power.Constant() is { } scale => Tolerances(digits) is [var unit]
                ? [unit * scale]
                : null,
            TupleExpr tuple => Tolerances(tuple.Items),
            MatrixExpr matrix => Tolerances(matrix.Rows.SelectMany(row => row)),
            _ => null,
        };

    private static ImmutableArray<Rational>? Tolerances(IEnumerable<Expr> items) =>
        items.Select(Tolerances).ToArray() is var all && all.All(units => units is [_])
            ? [.. all.Select(units => units!.Value[0])]
            : null;
}

/// <summary>A condition that compares R0 with 1, used for that alone, so that no formula for R0 is needed.</summary>
internal sealed class BareThreshold(Relation relation) : Predicate
{
    public override Signs Threshold(bool truth)
    {
        Signs? signs = relation switch
        {
            { Comparisons: [Comparison.Approximately] } => null,
            { Operands: [BuiltinExpr { Name: "R0" }, NumberExpr one], Comparisons: [var c] } when one.Value == 1 =>
                Link.SignsOf(c),
            { Operands: [NumberExpr one, BuiltinExpr { Name: "R0" }], Comparisons: [var c] } when one.Value == 1 =>
                Link.SignsOf(c).Negated(),
            _ => null,
        };
        return (truth ? signs : signs?.Complement()) ?? Signs.Any;
    }

    public override Argument? Establish(Setting setting, bool truth) => null;
}

/// <summary>A relation about the states that, as the condition of a predicate, holds throughout the region.</summary>
internal sealed class Throughout(Model model, Comparisons relation) : Predicate
{
    /// <summary>The states at which such a condition fails are not those that a theorem's proof ranges over.</summary>
    public const string Prefix = "where.";

    public override Formula Scope =>
        Formula.All(relation.Scope.Conjuncts.Where(part => !part.Symbols.Any(model.IsState)));
    public override Formula Obligations => relation.Obligations;

    private Formula Domain => model.Region & Formula.All(relation.Scope.Conjuncts.Except(Scope.Conjuncts));

    public override Formula Necessary(bool truth) =>
        truth
            ? Formula.ForAll(model.States, Domain, relation.Necessary(true))
            : (Domain & relation.Necessary(false)).Substitute(
                model.States.ToDictionary(x => x, x => (RationalFunction)new Symbol(Prefix + x.Name))
            );

    public override Argument? Establish(Setting setting, bool truth) =>
        truth ? relation.Establish(setting.With(Domain), true) : null;

    public override IEnumerable<Lead> Leads(Setting setting, bool truth) =>
        [
            new(Necessary(truth), _ =>
                Argument.Of(
                    $"The condition {relation.Relation} "
                        + $"{(truth ? "holds throughout the region" : "fails at this state")}."
                )
            ),
        ];
}
