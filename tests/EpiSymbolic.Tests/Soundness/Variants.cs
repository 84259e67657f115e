using System.Text.RegularExpressions;
using EpiSymbolic.Import;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Tests.Soundness;

internal enum Variation
{
    Renaming,
    Reordering,
    Expanding,
    Rescaling,
    Numbers,
}

/// <summary>Other ways to write a drawn file, in which its claim means the same.</summary>
internal static partial class Variants
{
    /// <summary>Two files whose claims are equivalent. The first is the given one, except for numbers.</summary>
    public static (ModelSyntax Plain, ModelSyntax Varied) Of(ModelSyntax model, Variation variation, Random random) =>
        variation switch
        {
            Variation.Renaming => (model, ModelReader.Parse(Renamed(EpiWriter.Write(model))).Model),
            Variation.Reordering => (model, Reread(Reordered(model))),
            Variation.Expanding => (model, Reread(WithRates(model, rate => ExprTree.Sum([.. Terms(rate)])))),
            Variation.Rescaling => (model, Reread(Rescaled(model))),
            _ => Numbered(model, random),
        };

    private static ModelSyntax Reread(ModelSyntax model) => ModelReader.Parse(EpiWriter.Write(model)).Model;

    /// <summary>Every name is one letter. The new ones sort the other way round.</summary>
    private static string Renamed(string text) =>
        Letter().Replace(text, letter => FormattableString.Invariant($"w{300 - letter.Value[0]}"));

    [GeneratedRegex(@"\b[A-Za-z]\b")]
    private static partial Regex Letter();

    private static ModelSyntax Reordered(ModelSyntax model) =>
        Rewritten(
            model with
            {
                States = [.. model.States.Reverse()],
                Parameters = [.. model.Parameters.Reverse()],
                Infected = [.. model.Infected.Reverse()],
            },
            e =>
                e switch
                {
                    SumExpr sum => new SumExpr([.. sum.Terms.Reverse()]),
                    ProductExpr product => new ProductExpr([.. product.Factors.Reverse()]),
                    TupleExpr point => new TupleExpr([.. point.Items.Reverse()]),
                    _ => e,
                }
        );

    private static IEnumerable<Expr> Terms(Expr e) =>
        e switch
        {
            SumExpr sum => sum.Terms.SelectMany(Terms),
            NegationExpr negation => Terms(negation.Operand).Select(ExprTree.Negate),
            QuotientExpr quotient => Terms(quotient.Numerator).Select(term => quotient with { Numerator = term }),
            ProductExpr product => product
                .Factors.Select(Terms)
                .Aggregate((left, right) => from a in left from b in right select (Expr)new ProductExpr([a, b])),
            _ => [e],
        };

    /// <summary>
    /// Counts every state in halves, and makes time run three times as fast. Claims on a rate or on the Jacobian
    /// compare it with 0 or with a formula, and time is left alone for the latter.
    /// </summary>
    private static ModelSyntax Rescaled(ModelSyntax model)
    {
        static Expr Times(int factor, Expr e) => new ProductExpr([new NumberExpr(factor), e]);
        static ImmutableArray<Assignment> Scaled(int factor, ImmutableArray<Assignment> values) =>
            [.. values.Select(a => a with { Value = Each(a.Value, x => Times(factor, x)) })];
        static Expr Each(Expr e, Func<Expr, Expr> change) =>
            e is TupleExpr point ? new TupleExpr([.. point.Items.Select(change)]) : change(e);
        bool IsState(Expr e) => e is CoordinateExpr || (e is NameExpr x && model.States.Any(s => s.Name == x.Name));
        var halved = Rewritten(model, e => IsState(e) ? new QuotientExpr(e, new NumberExpr(2)) : e);
        var speed = model.Claims[0].Statement is Relation { Comparisons: [Comparison.Equal] } ? 1 : 3;
        var scaled = WithRates(halved, rate => Times(2 * speed, rate));
        return scaled with
        {
            States = [.. scaled.States.Select(x => x with { Range = Doubled(x.Range) })],
            Points = Scaled(2, scaled.Points),
            DiseaseFree = Scaled(2, scaled.DiseaseFree),
        };
    }

    private static Bounds Doubled(Bounds range) => range with { Lower = range.Lower * 2, Upper = range.Upper * 2 };

    /// <summary>
    /// The same numbers by <c>with</c> and in the text. A parameter keeps its name if it is differentiated by, or if a
    /// number could set aside an assumption or its range.
    /// </summary>
    private static (ModelSyntax, ModelSyntax) Numbered(ModelSyntax model, Random random)
    {
        var claim = model.Claims[0];
        var derivatives = ((claim.Statement as Relation)?.Operands ?? []).Where(IsDerivative);
        var kept = model.Assumptions.SelectMany(a => a.Operands).Concat(derivatives).SelectMany(e => e.Mentions());
        var restsOnAll = model.Assumptions.SelectMany(a => a.Operands.SelectMany(e => e.Nodes())).Any(IsDerived);
        var numbers = model
            .Parameters.Where(p => p.Range == Bounds.Positive && !restsOnAll)
            .Select(p => p.Name)
            .Except(kept.Concat(claim.With.Assignments.Select(a => a.Name)))
            .ToDictionary(name => name, _ => ExprTree.Number(new(random.Next(1, 7), 2)));
        var items = claim.With.Assignments.AddRange(numbers.Select(n => new Assignment(n.Key, [], n.Value)));
        var with = new WithClause(string.Join(", ", items.Select(ExprText.Write)), items);
        var written = Rewritten(model, e => e is NameExpr name ? numbers.GetValueOrDefault(name.Name, e) : e);
        return (
            Reread(model with { Claims = [claim with { With = with }] }),
            Reread(written with { Parameters = written.Parameters.RemoveAll(p => numbers.ContainsKey(p.Name)) })
        );
    }

    private static bool IsDerived(Expr e) => e is BuiltinExpr { Name: "R0" or "dfe" or "endemic" };

    private static bool IsDerivative(Expr e) => e is BuiltinExpr { Name: "diff" or "elasticity" };

    private static ModelSyntax WithRates(ModelSyntax model, Func<Expr, Expr> change) =>
        model with
        {
            States = [.. model.States.Select(x => x with { Rate = change(x.Rate) })],
            NewInfections = [.. model.NewInfections.Select(a => a with { Value = change(a.Value) })],
        };

    /// <summary>Changes each node of every formula in the file, from the leaves up.</summary>
    private static ModelSyntax Rewritten(ModelSyntax model, Func<Expr, Expr> change)
    {
        Expr Of(Expr e) => change(WithChildren(e, Of));
        Relation OfRelation(Relation relation) => relation with { Operands = [.. relation.Operands.Select(Of)] };
        Statement OfStatement(Statement statement) =>
            statement is PredicateCall call
                ? call with
                {
                    Arguments = [.. call.Arguments.Select(Of)],
                    Set = call.Set.IsDefault ? call.Set : [.. call.Set.Select(OfRelation)],
                }
                : OfRelation((Relation)statement);
        ClaimSyntax OfClaim(ClaimSyntax claim) =>
            claim with
            {
                Statement = OfStatement(claim.Statement),
                Conditions = [.. claim.Conditions.Select(OfStatement)],
            };
        return WithRates(model, Of) with
        {
            Points = [.. model.Points.Select(a => a with { Value = Of(a.Value) })],
            Assumptions = [.. model.Assumptions.Select(OfRelation)],
            Region = [.. model.Region.Select(OfRelation)],
            Claims = [.. model.Claims.Select(OfClaim)],
        };
    }

    private static Expr WithChildren(Expr expr, Func<Expr, Expr> of) =>
        expr switch
        {
            SumExpr e => new SumExpr([.. e.Terms.Select(of)]),
            ProductExpr e => new ProductExpr([.. e.Factors.Select(of)]),
            NegationExpr e => new NegationExpr(of(e.Operand)),
            QuotientExpr e => new QuotientExpr(of(e.Numerator), of(e.Denominator)),
            PowerExpr e => new PowerExpr(of(e.Base), of(e.Exponent)),
            TupleExpr e => new TupleExpr([.. e.Items.Select(of)]),
            ApplicationExpr e => e with { Arguments = [.. e.Arguments.Select(of)] },
            BuiltinExpr { Arguments: [var u, _] } e when IsDerivative(e) => e with
            {
                Arguments = e.Arguments.SetItem(0, of(u)),
            },
            BuiltinExpr e => e with { Arguments = [.. e.Arguments.Select(of)] },
            _ => expr,
        };
}
