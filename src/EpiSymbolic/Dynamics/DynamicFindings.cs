using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Derivation;
using EpiSymbolic.Facts;
using EpiSymbolic.Printing;
using EpiSymbolic.Search;
using EpiSymbolic.Stability;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Dynamics;

/// <summary>
/// The claims on bifurcations, noise and space that <c>analyze</c> proposes, each with the conditions that it derives.
/// </summary>
internal sealed class DynamicFindings(Model model, VerifyOptions options)
{
    private const int MostStates = 24,
        MostStatesForHopf = 5,
        MostTerms = 60,
        MostConditions = 5;

    private Printer Printer =>
        field ??= new(() => new Vocabularies(model.Syntax, options.With, conventions: false).Plain, exact: true);

    /// <summary>The coordinates of the endemic equilibrium, if they have a closed form that always holds.</summary>
    private Dictionary<Symbol, RationalFunction>? ExplicitEndemic =>
        field ??=
            Thresholds.Derived(() => EndemicEquilibria.Of(model)) is { Kind: EndemicKind.ClosedForm } solved
            && solved.Exceptions == Formula.False
                ? model.Endemic.Coordinates.Select(x => x.Symbols[0]).Zip(solved.Coordinates).ToDictionary()
                : null;

    public static IEnumerable<Finding> Of(ModelSyntax syntax, VerifyOptions options) =>
        syntax.States.Length > MostStates
            ? []
            : new DynamicFindings(Model.Build(syntax, options.With, new Prover()), options).All();

    private IEnumerable<Finding> All()
    {
        Expr dfe = new BuiltinExpr(Point.DiseaseFreeName, []),
            endemic = new BuiltinExpr(Point.EndemicName, []);
        Expr[] points = [dfe, endemic, .. model.Syntax.Points.Select(point => new NameExpr(point.Name))];
        var found = Ask(Topic.Bifurcation, Direction).Select(Shortened).Concat(Ask(Topic.Bifurcation, Oscillation));
        if (!model.Syntax.Noises.IsEmpty)
            found = found.Concat(points.SelectMany(point => Ask(Topic.Noise, () => Stochastic(point))));
        if (!model.Syntax.Diffusion.IsEmpty)
            found = found.Concat(Ask(Topic.Space, Speed)).Concat(Ask(Topic.Space, () => Turing(endemic)));
        return found;
    }

    /// <summary>
    /// A derivation displays the eigenvectors and the coefficient before its theorems, so their proofs need not.
    /// </summary>
    private static Finding Shortened(Finding finding) =>
        finding.Result is { Verdict: Verdict.Proved, Argument: { Steps: [.., var last] } argument }
        && !last.Text.Parts.Any(part => BranchDirection.C.Equals(part.Content))
            ? finding with
            {
                Result = finding.Result with
                {
                    Argument = argument with { Steps = [last with { Source = DynamicSources.CastilloChavezSong }] },
                },
            }
            : finding;

    private IEnumerable<Finding> Ask(Topic topic, Func<IEnumerable<string>> propose)
    {
        Budget.Run(options.Limit, () => Thresholds.Derived(() => propose().ToList()), out var claims);
        return (claims ?? [])
            .Select(text => Verified(topic, text))
            .OfType<Finding>()
            .Where(finding => !finding.Result.Vacuous);
    }

    /// <summary>Null where a name of the file hides one that the claim needs.</summary>
    private Finding? Verified(Topic topic, string text)
    {
        try
        {
            return Findings.Ask(model.Syntax, options, topic, text);
        }
        catch (InputException)
        {
            return null;
        }
    }

    private IEnumerable<string> Direction()
    {
        if (ThresholdBifurcation.Of(model) is not { } bifurcation)
            yield break;
        var p = bifurcation.Parameter.Name;
        if (bifurcation.Sign is Signs.Negative or Signs.Positive)
            yield return $"{(bifurcation.Sign == Signs.Negative ? "forward" : "backward")}({p})";
        else if (bifurcation.Indicator is { } indicator && Text(Formula.Positive(indicator)) is { } positive)
        {
            yield return $"backward({p}) if {positive}";
            yield return $"forward({p}) if {Text(Formula.Negative(indicator))}";
        }
    }

    /// <summary>Where the endemic equilibrium has a closed form, and at most three eigenvalues have none.</summary>
    private IEnumerable<string> Oscillation()
    {
        if (
            model.States.Length is < 2 or > MostStatesForHopf
            || model.Parameters.IsEmpty
            || ExplicitEndemic is not { } coordinates
        )
            yield break;
        var factors = Stability.Local.CharacteristicFactor.Of(
            model.JacobianAt(model.Endemic).Map(entry => entry.Substitute(coordinates))
        );
        if (
            factors.Where(factor => factor.Degree > 1).ToArray() is not [{ Degree: <= 3 } only]
            || !IsShort(only.Determinant(only.Degree - 1))
        )
            yield break;
        var setting = Setting.Of(model).With(model.Endemic.Guards.Substitute(coordinates));
        if (setting.Shows(!only.HasImaginaryPair) || setting.Example(only.HasImaginaryPair) is null)
            yield break;
        var (test, square) = (Formula.Zero(only.Determinant(only.Degree - 1)), Formula.Positive(only.Coefficients[2]));
        string?[] conditions = setting.Shows(square, test) ? [Text(test)] : [Text(test), Text(square)];
        if (!conditions.Contains(null))
            yield return $"hopf(endemic) iff {string.Join(", ", conditions)}";
    }

    private IEnumerable<string> Stochastic(Expr name)
    {
        var point = model.Evaluator.PointOf(name);
        foreach (var meanSquare in new[] { false, true })
        {
            var statement = $"{(meanSquare ? "mean_square_stable" : "almost_surely_stable")}({ExprText.Write(name)})";
            var isAtRest = point.At(
                Formula.All(model.Noises.SelectMany(noise => noise.Coefficients).Select(Formula.Zero))
            );
            if (
                Setting.Of(model).With(point.Guards).Shows(isAtRest)
                && Characterised(statement, new StochasticStability(model, point, meanSquare)) is { } claim
            )
                yield return claim;
        }
    }

    private IEnumerable<string> Speed()
    {
        var hasThreshold =
            model.NextGeneration is not null && Parser.ParseQuery(model.Syntax, "R0").Quantity is BuiltinExpr;
        if (
            InvasionFront.Speed(model).Value is ScalarValue { Value: var speed }
            && speed != InvasionFront.SpeedLetter
            && IsShort(speed)
        )
            yield return $"wave_speed = {Printer.Write(speed)}{(hasThreshold ? " if R0 > 1" : "")}";
    }

    private IEnumerable<string> Turing(Expr name)
    {
        var (statement, predicate) = ($"turing({ExprText.Write(name)})", new TuringInstability(model, model.Endemic));
        var setting = Setting.Of(model).With(predicate.Scope);
        if (model.States.Length > 4 || setting.Shows(Formula.False))
            yield break;
        if (predicate.Establish(setting, false) is not null)
            yield return $"not {statement}";
        else
            yield return Characterised(statement, predicate) ?? $"possibly {statement}";
    }

    /// <summary>
    /// The statement with those conditions of its criterion that do not always hold; null if they cannot be written.
    /// </summary>
    private string? Characterised(string statement, FormulaPredicate predicate)
    {
        var setting = Setting.Of(model).With(predicate.Scope);
        var open = predicate
            .Criterion(true)
            .Condition.Conjuncts.SelectMany(part => Decisive(part, setting).Conjuncts)
            .ToList();
        foreach (var part in Enumerable.Reverse(open).ToArray())
        {
            if (setting.Shows(part, Formula.All(open.Where(other => other != part))))
                open.Remove(part);
        }
        if (setting.Shows(!Formula.All(open)))
            return $"not {statement}";
        string?[] conditions = [.. open.Select(InParameters).Select(Text)];
        var isExact = setting.Shows(predicate.Criterion(false).Condition, !Formula.All(open));
        return conditions.Contains(null) || conditions.Length > MostConditions ? null
            : conditions.Length == 0 ? statement
            : $"{statement} {(isExact ? "iff" : "if")} {string.Join(", ", conditions)}";
    }

    private Formula InParameters(Formula condition) =>
        condition.Symbols.All(model.Parameters.Contains) || ExplicitEndemic is not { } coordinates
            ? condition
            : condition.Substitute(coordinates);

    /// <summary>Of alternatives, the first that can hold: a claim's conditions have no "or".</summary>
    private static Formula Decisive(Formula part, Setting setting) =>
        part is Disjunction any ? any.Parts.FirstOrDefault(one => !setting.Shows(!one), Formula.False) : part;

    /// <summary>
    /// A condition in its shortest form: with its positive terms on one side, or those that have one parameter.
    /// </summary>
    private string? Text(Formula formula)
    {
        if (
            formula is not SignCondition { Signs: Signs.Positive or Signs.Negative or Signs.Zero } condition
            || !IsShort(condition.Value)
        )
            return null;
        var signs = model.Signs.Given(model.Endemic.Guards);
        var value = Sides.Essential(condition.Value, signs);
        var (gains, losses) = Sides.Of(value);
        string Sign(bool isGreater) =>
            condition.Signs == Signs.Zero ? "="
            : isGreater == (condition.Signs == Signs.Positive) ? ">"
            : "<";
        string Compare(RationalFunction left, bool isGreater, RationalFunction right) =>
            $"{Printer.Write(left)} {Sign(isGreater)} {Printer.Write(right)}";
        var bounds =
            from p in model.Parameters
            where
                value.TermCount > 2
                && value.Degree(p) == 1
                && !condition.Value.Atoms.Any(atom => atom.Symbols.Contains(p))
            let rest = (RationalFunction)value.Coefficient(p, 0)
            let term = value - rest
            select term.Numerator.CoefficientSign(0) > 0 ? Compare(term, true, -rest) : Compare(-term, false, rest);
        return bounds.Append(Compare(gains, true, losses)).MinBy(text => text.Length);
    }

    private static bool IsShort(RationalFunction value) =>
        value.Numerator.TermCount <= MostTerms && !value.Atoms.Any(atom => atom is DominantRootAtom or AlgebraicAtom);
}
