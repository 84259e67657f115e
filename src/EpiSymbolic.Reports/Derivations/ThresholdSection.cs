using EpiSymbolic.Algebra;
using EpiSymbolic.Derivation;
using EpiSymbolic.Reports.Documents;
using EpiSymbolic.Reports.Figures;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;
using EpiSymbolic.Typesetting;

namespace EpiSymbolic.Reports.Derivations;

/// <summary>The next-generation matrix, R0, what its terms mean, and its elasticities.</summary>
internal sealed class ThresholdSection(Draft draft)
{
    private const int MostCompartments = 24,
        LargestInverse = 5,
        MostRoutes = 12,
        MostBars = 24;

    private static readonly Box F = Typesetter.Bold("F"),
        V = Typesetter.Bold("V"),
        K = Typesetter.Bold("K");
    private static readonly Box Inverse = new Scripts(V, null, Box.Of(Glyph.Sign, Shapes.One));
    private static readonly Box Product = Box.Of(F, Glyph.Times, Inverse);

    private readonly Composer composer = draft.Composer;
    private readonly Model model = draft.Model;
    private readonly Analysis analysis = draft.Analysis;

    public void Write()
    {
        if (analysis.Infection.Value is not { Compartments.IsEmpty: false } infection)
            return;
        if (analysis.NextGeneration.Value is not { } next)
        {
            composer.Say(
                analysis.R0Value is { } number
                    ? $"No general formula for {Shapes.R0} was derived. At the given values, "
                        + $"{Shapes.R0} ~ {Numerals.Rounded(number)}."
                : analysis.DiseaseFree.Value is { Point: null }
                    ? $"Without one disease-free equilibrium to linearise at, {Shapes.R0} is not defined."
                : analysis.NextGeneration.Failure!
            );
            return;
        }
        Matrices(infection, next);
        if (analysis.R0.Value is null && analysis.Routes.Value is [_, ..] routes)
            composer.Say(
                $"The basic reproduction number, the spectral radius of {Product}, "
                    + $"is a sum over {Wording.Count(routes.Count, "route")} of infection. The JSON report lists them."
            );
        else
            draft.With(analysis.R0, Formula);
        if (analysis.R0Value is { } value)
            composer.Say($"At the given values, {Shapes.R0} ~ {Numerals.Rounded(value)}.", continues: true);
        Routes();
        if (analysis.Elasticities.Value is [_, ..] elasticities)
            Elasticities(elasticities);
    }

    private void Matrices(Infection infection, NextGeneration next)
    {
        var method =
            (Prose)$"The next-generation method ({Sources.NextGeneration}) splits the infected compartments' "
            + $"equations into new infections and all other transitions.";
        if (infection.Compartments.Length > MostCompartments)
        {
            composer.Say(
                $"{method} Their Jacobians {F} and {V} at {Shapes.Dfe} have {infection.Compartments.Length} rows each, "
                    + $"and are in the JSON report."
            );
            return;
        }
        var gains = infection
            .Compartments.Zip(infection.NewInfections)
            .Where(pair => !pair.Second.IsZero)
            .Select(pair => (Prose)$"{model.States[pair.First]} at the rate {pair.Second}");
        Prose inferred = infection.SplitInferred
            ? $" (This split was inferred; {new Run("new", Style.Code)} statements in the file choose another.)"
            : (Prose)"";
        composer.Say(
            $"{method} New infections enter {ClaimWording.Listed([.. gains])}.{inferred} The Jacobians of the two "
                + $"parts at {Shapes.Dfe} are"
        );
        if (next.F.Rows == 1)
        {
            composer.ShowPacked(
                [composer.Equation(F, next.F[0, 0]), composer.Equation(V, next.V[0, 0])],
                numbered: true
            );
            return;
        }
        composer.ShowPacked([composer.Equation(F, next.F), composer.Equation(V, next.V)], numbered: true);
        if (
            next.F.Rows <= LargestInverse
            && analysis.VInverse.Value is { } inverse
            && analysis.K.Value is { } k
            && composer.IsReadable([.. inverse.Entries, .. k.Entries])
        )
        {
            composer.Say("Hence", continues: true);
            composer.Show([composer.Equation(Inverse, inverse)], stop: ",", numbered: false);
            composer.Say("and the next-generation matrix is", continues: true);
            composer.Show([composer.Equation(K, Product, k)]);
        }
        else if (
            analysis.SmallDomain.Value is { Rows: > 1 and <= LargestInverse } small
            && small.Rows < next.F.Rows
            && composer.IsReadable(small.Entries)
        )
        {
            composer.Say(
                $"As {F} has low rank, the nonzero eigenvalues of {Box.Equation(K, Product)} are those of",
                continues: true
            );
            composer.Show([composer.Math(small)]);
        }
    }

    private void Formula(R0Formula r0)
    {
        var radius = Box.Of(Lettering.Set("rho"), Box.Bracketed(Product));
        if (!r0.HasClosedForm)
        {
            composer.Say(
                $"The basic reproduction number is the spectral radius of {Product}. No closed form was found; "
                    + $"it is the largest root of"
            );
            var letter = draft.Voices.Typesetter.Unused(["c", "d", "b", "C"], "1", "2", "3");
            Polynomials.Show(
                composer,
                r0.Polynomial.Coefficients,
                new("$" + draft.Voices.Typesetter.EigenvalueLetter),
                letter,
                equalsZero: false
            );
        }
        else if (ThresholdFormula.Of(composer, analysis) is not { } formula)
            composer.Say(
                $"The basic reproduction number is the spectral radius of {Product}. "
                    + $"Its formula is too long to show whole; {new Run("episym eval FILE R0", Style.Code)} prints it."
            );
        else
        {
            composer.Say($"The basic reproduction number is the spectral radius of {Product}:");
            composer.Show([composer.Equation(Shapes.R0, formula)]);
            if (r0.Parts.Length > 1)
                composer.Say(
                    "Each argument of the maximum belongs to a group of compartments that can sustain an infection by "
                        + "itself.",
                    continues: true
                );
            else if (r0.Polynomial.Coefficients is [_, { IsZero: true }, _])
                composer.Say(
                    $"Infection takes two generations to come back to the compartment that it left. "
                        + $"Over that whole cycle one case causes {new PowerExpr(Shapes.R0, new NumberExpr(2))} cases.",
                    continues: true
                );
        }
        if (r0.Provided != Facts.Formula.True)
            composer.Say(
                $"This holds provided that {r0.Provided}, which the assumptions were not shown to imply.",
                continues: true
            );
    }

    private void Routes()
    {
        if (
            analysis.Routes.Value is not { Count: > 0 and <= MostRoutes } routes
            || !composer.IsReadable(routes.SelectMany(r => (RationalFunction[])[r.Transmission, r.Residence]))
        )
            return;
        if (routes is [var only])
        {
            composer.Say(
                $"So {Shapes.R0} is the rate {only.Transmission} at which {model.States[only.Through]} causes new "
                    + $"infections, times {only.Residence}, the time that a new case can expect to spend there."
            );
            return;
        }
        composer.Say(
            $"{Shapes.R0} is a sum over {routes.Count} routes of infection. "
                + $"Each term is the rate at which a compartment causes new infections, "
                + $"times the time that a new case can expect to spend there:"
        );
        composer.ShowPacked([
            .. routes.Select(route =>
                composer.Equation(
                    Lettering.WithScripts(composer.Math(Shapes.R0), composer.Math(model.States[route.Through]), null),
                    Box.Of(Factor(route.Transmission), new Glyph("⋅", GlyphKind.Binary), Factor(route.Residence))
                )
            ),
        ]);
    }

    private Box Factor(RationalFunction value) =>
        composer.Setter.Printer.Of(value) is var expr && expr is SumExpr or NegationExpr
            ? Box.Bracketed(composer.Math(expr))
            : composer.Math(expr);

    private void Elasticities(IReadOnlyList<Elasticity> elasticities)
    {
        var shapes = elasticities
            .Select(e =>
                e.Formula is { } formula
                && composer.IsReadable(formula)
                && composer.Math(formula) is var box
                && Composer.FitsCell(box)
                    ? box
                    : null
            )
            .ToList();
        var hasFormulas = shapes.Exists(shape => shape is not null);
        var hasValues = elasticities.Any(e => e.Value is not null);
        if (!hasFormulas && !hasValues)
            return;
        var p = new NameExpr(draft.Voices.Typesetter.Unused(["p", "theta", "xi"]));
        var mark = new Glyph("∂", GlyphKind.Symbol);
        var slope = Box.Of(mark, composer.Math(Shapes.R0), Glyph.Slash, mark, composer.Math(p));
        var definition = Box.Of(new Fraction(composer.Math(p), composer.Math(Shapes.R0)), Glyph.Times, slope);
        composer.Say(
            $"The elasticity {definition} is the relative change in {Shapes.R0} for a small relative change in the "
                + $"parameter {p}."
        );
        IEnumerable<T> Shown<T>(params T[] cells) =>
            cells.Where((_, j) => j == 0 || (j == 1 ? hasFormulas : hasValues));
        composer.Table(
            Shown<(Prose, double)>(
                ("Parameter", 0.16),
                ("Elasticity", 0.62),
                (hasFormulas ? "Value" : "Elasticity", 0.18)
            ),
            elasticities.Select(
                (e, i) =>
                    Shown<Prose>(
                        $"{e.Parameter}",
                        shapes[i] is { } shape ? $"{shape}" : (Prose)"too long to show",
                        e.Value is { } value ? $"{Numerals.Rounded(Math.Round(value, 8), 4)}" : (Prose)""
                    )
            )
        );
        var bars = elasticities
            .Where(e => e.Value is { } value && double.IsFinite(value))
            .OrderByDescending(e => Math.Round(Math.Abs(e.Value!.Value), 6))
            .Take(MostBars)
            .ToList();
        if (bars.Count > 1)
        {
            composer.Figure(
                new BarChart(
                    new Glyph("elasticity", GlyphKind.Text),
                    [.. bars.Select(e => (composer.Math(e.Parameter), e.Value!.Value))]
                ),
                $"The elasticities of {Shapes.R0} at the given values, the largest first."
            );
        }
    }
}
