using EpiSymbolic.Algebra;
using EpiSymbolic.Derivation;
using EpiSymbolic.Facts;
using EpiSymbolic.Narration;
using EpiSymbolic.Printing;
using EpiSymbolic.Search;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Tactics;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Claims;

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
            Attempts.Derived(() => EndemicEquilibria.Of(model)) is { Kind: EndemicKind.ClosedForm } solved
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
        && !last.Text.Parts.Any(part => BranchLetters.C.Equals(part.Content))
            ? finding with
            {
                Result = finding.Result with
                {
                    Argument = argument with { Steps = [last with { Source = Sources.CastilloChavezSong }] },
                },
            }
            : finding;

    private IEnumerable<Finding> Ask(Topic topic, Func<IEnumerable<string>> propose)
    {
        List<string>? Proposed()
        {
            try
            {
                return [.. propose()];
            }
            catch (InputException)
            {
                // A name of the file hides one that the claim needs.
                return null;
            }
        }
        Budget.Run(options.Limit, () => Attempts.Derived(Proposed), out var claims);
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
        var factors = CharacteristicPolynomial
            .Of(model.JacobianAt(model.Endemic).Map(entry => entry.Substitute(coordinates)))
            .Factors;
        if (
            factors.Where(factor => factor.Degree > 1).ToArray() is not [{ Degree: <= 3 } only]
            || !IsShort(only.Determinant(only.Degree - 1))
        )
            yield break;
        var proof = ProofState.Of(model).With(model.Endemic.Guards.Substitute(coordinates));
        if (proof.Shows(!only.HasImaginaryPair) || proof.Example(only.HasImaginaryPair) is null)
            yield break;
        var (test, square) = (Formula.Zero(only.Determinant(only.Degree - 1)), Formula.Positive(only.Coefficients[2]));
        string?[] conditions = proof.Shows(square, test) ? [Text(test)] : [Text(test), Text(square)];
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
            if (ProofState.Of(model).With(point.Guards).Shows(isAtRest) && Characterised(statement) is { } claim)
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
        if (model.States.Length > 4)
            yield break;
        var statement = $"turing({ExprText.Write(name)})";
        var (proof, strategy) = Meaning(statement);
        if (proof.Shows(Formula.False))
            yield break;
        yield return strategy.Establish(proof, false) is not null
            ? $"not {statement}"
            : Characterised(statement) ?? $"possibly {statement}";
    }

    private (ProofState Scope, CriterionStrategy Strategy) Meaning(string statement)
    {
        var call = (PredicateCall)Parser.ParseClaim(model.Syntax, statement, statement).Statement;
        var assertion = new PredicateReader(model, at: null).Read(call);
        return (
            ProofState.Of(model).With(assertion.Scope),
            (CriterionStrategy)Strategy.For(assertion.Says, model).Strategy
        );
    }

    /// <summary>
    /// The statement with those conditions of its criterion that do not always hold; null if they cannot be written.
    /// </summary>
    private string? Characterised(string statement)
    {
        var (proof, strategy) = Meaning(statement);
        Formula Enough(bool truth) => CriterionStrategy.Open(proof, strategy.Criterion(proof, truth));
        var open = Enough(true).Conjuncts.SelectMany(part => Decisive(part, proof).Conjuncts).ToList();
        foreach (var part in Enumerable.Reverse(open).ToArray())
        {
            if (proof.Shows(part, Formula.All(open.Where(other => other != part))))
                open.Remove(part);
        }
        if (proof.Shows(!Formula.All(open)))
            return $"not {statement}";
        string?[] conditions = [.. open.Select(InParameters).Select(Text)];
        var isExact = proof.Shows(Enough(false), !Formula.All(open));
        return conditions.Contains(null) || conditions.Length > MostConditions ? null
            : conditions.Length == 0 ? statement
            : $"{statement} {(isExact ? "iff" : "if")} {string.Join(", ", conditions)}";
    }

    private Formula InParameters(Formula condition) =>
        condition.Symbols.All(model.Parameters.Contains) || ExplicitEndemic is not { } coordinates
            ? condition
            : condition.Substitute(coordinates);

    /// <summary>Of alternatives, the first that can hold: a claim's conditions have no "or".</summary>
    private static Formula Decisive(Formula part, ProofState proof) =>
        part is Disjunction any ? any.Parts.FirstOrDefault(one => !proof.Shows(!one), Formula.False) : part;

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
        var value = SignFactors.Essential(condition.Value, signs);
        var (gains, losses) = SignFactors.Of(value);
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
