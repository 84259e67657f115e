using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Derivation;
using EpiSymbolic.Reports.Documents;
using EpiSymbolic.Search;
using EpiSymbolic.Syntax;
using EpiSymbolic.Typesetting;

namespace EpiSymbolic.Reports.Derivations;

/// <summary>
/// The Jacobian, its characteristic polynomial and the Routh–Hurwitz conditions at each equilibrium; and the theorems.
/// </summary>
internal sealed class StabilitySections(Draft draft)
{
    private const int MostStates = 24,
        MostFactors = 12,
        LargestCompound = 4,
        LargestHurwitzMatrix = 7,
        LongestDeterminant = 46;

    private readonly Composer composer = draft.Composer;
    private readonly Analysis analysis = draft.Analysis;
    private readonly Symbol lambda = new("$" + draft.Voices.Typesetter.EigenvalueLetter);

    private bool showsWholePolynomial;

    private Box Determinant => composer.Math(new BuiltinExpr("charpoly", [new NameExpr(lambda.Name)]));

    public void Local()
    {
        if (draft.Model.States.Length <= MostStates)
        {
            draft.With(analysis.Jacobian, jacobian =>
            {
                composer.Say(
                    $"The Jacobian, with rows and columns in the order {composer.Math(draft.Model.States)}, is"
                );
                composer.Show([composer.Equation(Typesetter.Jacobian, jacobian)]);
                AtAnyState(jacobian);
            });
            if (analysis.DiseaseFree.Value?.Point is not null)
                At("At the disease-free equilibrium", analysis.AtDiseaseFree);
            if (analysis.Endemic.Value is not { Kind: EndemicKind.None })
                At(
                    draft.HasInfection ? "At an endemic equilibrium" : "At a positive equilibrium",
                    Shorter(analysis.AtEndemic)
                );
            foreach (var (point, attempt) in draft.Model.Syntax.Points.Zip(analysis.AtPoints).Take(LargestCompound))
                At($"At the point {point.Name}", attempt);
        }
        composer.Section(2, "Results", () => draft.Theorems(Topic.LocalStability));
    }

    public void Global()
    {
        draft.Theorems(Topic.GlobalStability);
        var isSettled =
            draft.Proves("not exists(endemic)")
            || draft.Study.Findings.Any(f =>
                f.Result
                    is
                {
                    Verdict: Verdict.Proved,
                    Claim.Statement: PredicateCall
                    {
                        Name: "globally_stable",
                        Arguments: [BuiltinExpr { Name: "endemic" }]
                    }
                }
            );
        var size = draft.Model.States.Length;
        if (
            size is <= 2 or > LargestCompound
            || (isSettled && size > 3)
            || analysis.Compound.Value is not { } compound
            || !composer.IsReadable(compound.Entries)
        )
            return;
        composer.Section(2, "The second compound", () =>
        {
            composer.Say("Criteria against periodic orbits rest on the second additive compound of the Jacobian,");
            composer.Show([composer.Equation(new BuiltinExpr("compound", []), compound)]);
        });
    }

    /// <summary>
    /// Three coupled equations with an unknown function have their characteristic polynomial given once for every
    /// state. Each equilibrium then has its coefficients under the same names.
    /// </summary>
    private void AtAnyState(Matrix jacobian)
    {
        if (!draft.Model.Functions.Any() || jacobian.Rows != 3 || jacobian.Blocks().Length > 1)
            return;
        var coefficients = jacobian.CharacteristicCoefficients();
        showsWholePolynomial = composer.IsReadable(coefficients) && coefficients.All(IsShort);
        if (!showsWholePolynomial)
            return;
        var letter = draft.Voices.Typesetter.CoefficientLetter;
        composer.Say("Its characteristic polynomial is", continues: true);
        composer.Show([Box.Equation(Determinant, Polynomials.Named(composer, coefficients, lambda, letter))], ",");
        Polynomials.Define(composer, coefficients, letter);
    }

    private void Coefficients(Matrix jacobian)
    {
        var (a, letter) = (jacobian.CharacteristicCoefficients(), draft.Voices.Typesetter.CoefficientLetter);
        if (!composer.IsReadable(a) || !a.All(IsShort))
            return;
        Polynomials.Define(composer, a, letter, "The coefficients become");
        if (a[1] * a[2] - a[3] is var determinant && composer.IsReadable(determinant) && IsShort(determinant))
        {
            RationalFunction Letter(int k) => new Symbol($"${letter}{k}");
            composer.Say("The second Hurwitz determinant is", continues: true);
            composer.Show([composer.Equation(Letter(1) * Letter(2) - Letter(3), determinant)]);
        }
    }

    private bool IsShort(RationalFunction value) => composer.Setter.Printer.Length(value) <= LongestDeterminant;

    /// <summary>
    /// The linearisation in the closed form of the equilibrium, unless that is much longer than in its coordinates.
    /// </summary>
    private Attempt<PointAnalysis> Shorter(Attempt<PointAnalysis> closedForm)
    {
        const int MostTerms = 600;
        double Length(Attempt<PointAnalysis> attempt) =>
            attempt.Value is { Spectrum.Value: { } spectrum } found
            && spectrum.Factors.SelectMany(f => f.Polynomial.Coefficients).Concat(found.Jacobian.Entries).ToList()
                is var values
            && values.TrueForAll(value => value.Numerator.TermCount <= MostTerms)
                ? values.Sum(value => composer.Setter.Printer.Length(value))
                : double.PositiveInfinity;
        return closedForm.Value is null || Length(closedForm) > 1.3 * Length(analysis.AtAnyEndemic)
            ? analysis.AtAnyEndemic
            : closedForm;
    }

    private void At(string title, Attempt<PointAnalysis> attempt) =>
        composer.Section(2, title, () => draft.With(attempt, linearisation =>
            {
                var shortened =
                    linearisation.Point.IsEndemic && linearisation.Point.Equals(draft.Model.Endemic)
                        ? ", with the equilibrium equations used,"
                        : "";
                composer.Say($"Here{shortened} the Jacobian is");
                composer.Show([
                    composer.Equation(
                        Box.Of(Typesetter.Jacobian, Box.Bracketed(composer.Math(linearisation.Point))),
                        linearisation.Jacobian
                    ),
                ]);
                if (
                    showsWholePolynomial
                    && !linearisation.Point.IsEndemic
                    && linearisation.Spectrum.Value is { Factors: [_, _, ..] } factored
                    && factored.Factors.Any(f => f.Polynomial.Degree > 1)
                )
                    Coefficients(linearisation.Jacobian);
                draft.With(linearisation.Spectrum, Write);
            }));

    private void Write(Spectrum spectrum)
    {
        if (spectrum.Factors.Length > MostFactors)
        {
            composer.Say(
                $"Its characteristic polynomial has {spectrum.Factors.Length} distinct factors, "
                    + $"of degree up to {spectrum.Factors.Max(f => f.Polynomial.Degree)}.",
                continues: true
            );
            return;
        }
        var higher = spectrum.Factors.Where(factor => factor.Polynomial.Degree > 1).ToList();
        var isWhole = spectrum.Factors is [{ Multiplicity: 1 }];
        var letters = showsWholePolynomial && !isWhole ? Letters(higher.Count + 1)[1..] : Letters(higher.Count);
        Box Factor(CharacteristicFactor factor)
        {
            var body = higher.IndexOf(factor) is >= 0 and var k
                ? Polynomials.Named(composer, factor.Polynomial.Coefficients, lambda, letters[k])
                : Polynomials.Whole(composer, factor.Polynomial.Coefficients, lambda);
            var bracketed =
                body is Row && (spectrum.Factors.Length > 1 || factor.Multiplicity > 1) ? Box.Grouped(body) : body;
            return factor.Multiplicity == 1
                ? bracketed
                : new Scripts(bracketed, null, Glyph.Digits(factor.Multiplicity));
        }
        composer.Say(
            isWhole ? "The characteristic polynomial is" : "The characteristic polynomial factors as",
            continues: true
        );
        composer.Show(
            [Box.Equation(Determinant, Box.Join(Glyph.Times, spectrum.Factors.Select(Factor)))],
            higher.Count == 0 ? "." : ","
        );
        foreach (var (k, factor) in higher.Index())
            Polynomials.Define(composer, factor.Polynomial.Coefficients, letters[k], k == 0 ? "where" : "Likewise");
        Eigenvalues([.. spectrum.Factors.Except(higher)], all: higher.Count == 0);
        foreach (var (k, factor) in higher.Index())
            Conditions(
                factor,
                letters[k],
                spectrum.Factors.Length == 1 ? "all eigenvalues"
                    : higher.Count == 1 ? "the other eigenvalues"
                    : "the roots of one factor"
            );
    }

    private List<string> Letters(int count)
    {
        var typesetter = draft.Voices.Typesetter;
        var letters = "abcdefghuvw"
            .Select(letter => $"{letter}")
            .Where(letter => typesetter.Unused([letter], "1", "2", "3", "4") == letter);
        return
        [
            .. letters
                .Prepend(typesetter.CoefficientLetter)
                .Distinct()
                .Concat(Enumerable.Range(1, count).Select(k => $"z{k}_"))
                .Take(count),
        ];
    }

    private void Eigenvalues(List<CharacteristicFactor> linear, bool all)
    {
        if (linear.Count == 0)
            return;
        var roots = linear.Select(factor =>
            factor.Multiplicity == 1
                ? $"{-factor.Polynomial.Coefficients[1]}"
                : (Prose)$"{-factor.Polynomial.Coefficients[1]} "
                    + $"({(factor.Multiplicity == 2 ? "twice" : $"{factor.Multiplicity} times")})"
        );
        var lead = (all, linear.Count == 1) switch
        {
            (true, true) => "The eigenvalue is",
            (true, false) => "The eigenvalues are",
            (false, true) => "One eigenvalue is",
            _ => "Among the eigenvalues are",
        };
        composer.Say($"{lead} {ClaimWording.Listed([.. roots])}.", continues: true);
    }

    private void Conditions(CharacteristicFactor factor, string letter, string whose)
    {
        var renaming = Enumerable
            .Range(1, factor.Polynomial.Degree)
            .ToDictionary(CharacteristicFactor.Coefficient, k => (RationalFunction)new Symbol($"${letter}{k}"));
        Box Name(HurwitzCondition c) =>
            c.IsDeterminant ? Lettering.Set($"Delta{c.Index}") : Polynomials.Coefficient(letter, c.Index);
        var inequalities = factor.Conditions.Select(c =>
            Box.Of(Name(c), new Glyph(">", GlyphKind.Relation), Shapes.Zero)
        );
        var determinants = factor.Conditions.Where(c => c.IsDeterminant).ToList();
        var test =
            factor.Polynomial.Degree > 3
                ? "the Routh–Hurwitz criterion in the form of Liénard and Chipart"
                : "the Routh–Hurwitz criterion";
        var shown = determinants
            .Select(c => (Condition: c, Sides: Sides(c, renaming, letter)))
            .Where(d => d.Sides.Count > 0)
            .ToList();
        composer.Say(
            $"By {test}, {whose} have negative real parts if and only if "
                + $"{Shapes.Listed(inequalities)}{(shown.Count == 0 ? "." : ", where")}",
            continues: true
        );
        composer.Show(shown.Select(d => Box.Equation([Name(d.Condition), .. d.Sides])));
    }

    private List<Box> Sides(HurwitzCondition condition, Dictionary<Symbol, RationalFunction> renaming, string letter)
    {
        Box Entry(int k) =>
            k == 0 ? Shapes.One
            : k < 0 || k > renaming.Count ? Shapes.Zero
            : Polynomials.Coefficient(letter, k);
        var indices = Enumerable.Range(0, condition.Index);
        List<Box> sides = [];
        if (condition.Index <= 3 && condition.InCoefficients is { } formula)
            sides.Add(composer.Math(composer.Setter.Printer.TermByTerm(formula.Substitute(renaming))));
        else if (condition.Index <= LargestHurwitzMatrix)
            sides.Add(
                Box.Of(
                    Typesetter.Upright("det"),
                    new Grid([.. indices.Select(i => indices.Select(j => Entry(2 * j - i + 1)).ToImmutableArray())])
                )
            );
        if (condition.Value is { } value && composer.IsReadable(value) && IsShort(value))
            sides.Add(composer.Math(value));
        return sides;
    }
}
