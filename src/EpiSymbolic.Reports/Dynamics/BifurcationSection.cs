using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Dynamics;
using EpiSymbolic.Facts;
using EpiSymbolic.Narration;
using EpiSymbolic.Printing;
using EpiSymbolic.Reports.Derivations;
using EpiSymbolic.Reports.Documents;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;
using EpiSymbolic.Typesetting;

namespace EpiSymbolic.Reports.Dynamics;

/// <summary>
/// The direction of the branch at R0 = 1, the condition for a Hopf bifurcation, and the diagram at the file's values.
/// </summary>
internal sealed class BifurcationSection(Draft draft) : DynamicSection(draft)
{
    private const int MostParametersTried = 16;
    private readonly List<(Symbol Parameter, HopfPoint Point)> hopfPoints = [];

    public void Write()
    {
        if (Model.States.Length > 2 * MostStates)
            return;
        // At the threshold R0 is 1, and no formula should be written through it.
        var setter = Composer.Setter;
        Composer.Setter = new(
            setter.Typesetter,
            setter.Printer.Without(definition => Vocabulary.IsThreshold(definition.Name))
        );
        var threshold = Attempt(0.2, () => ThresholdBifurcation.Of(Model));
        Composer.Section(2, "At the threshold", () =>
        {
            Part(0.2, () => Coefficients(threshold));
            Part(0.1, () => Fold(threshold));
        });
        // What is proved of a worked example says nothing of other values of its parameters.
        var isRuledOut = Draft.Proves("stable(endemic)") || Draft.Proves("not exists(endemic)");
        if (Model.States.Length > 1 && (!isRuledOut || Model.Parameters.Length < Model.Syntax.Parameters.Length))
        {
            Composer.Section(2, "Hopf bifurcation", () =>
            {
                if (!isRuledOut)
                    Part(0.2, Criterion);
                HopfTable();
            });
        }
        Composer.Section(2, "Results", () => Draft.Theorems(Topic.Bifurcation));
        Composer.Setter = setter;
        if (Model.States.Length <= MostStates)
            Composer.Section(2, "Diagram", () => Part(0.3, () => Diagram(threshold?.Parameter ?? FixedThreshold())));
    }

    private void Coefficients(ThresholdBifurcation? threshold)
    {
        if (threshold is not var (p, branch, _, _))
            return;
        RationalFunction Shorter(RationalFunction value) =>
            new[] { value, branch.AtThreshold(value, p) }.MinBy(form =>
                form.Numerator.TermCount + form.Denominator.TermCount
            )!;
        var (a, b, critical) = (Shorter(branch.A), branch.B(p), branch.CriticalValue(p));
        Prose where =
            critical is not null && Composer.IsReadable(critical) ? $", that is where {p} = {critical}," : (Prose)"";
        Composer.Say($"Where {Shapes.R0} = {Shapes.One}{where} the Jacobian at {Shapes.Dfe} has the eigenvalue 0.");
        if (!Composer.IsReadable([a, b, .. branch.Right, .. branch.Left]))
        {
            Composer.Say(
                "Its eigenvectors, and the coefficients on the centre manifold, are too long to show.",
                continues: true
            );
            return;
        }
        Composer.Say(
            $"Its right and left eigenvectors, in the order {Composer.Math(Model.States)}, are",
            continues: true
        );
        Composer.Show([
            Composer.Equation(BranchLetters.W, branch.Right.Select(Shorter)),
            Composer.Equation(BranchLetters.V, branch.Left),
        ]);
        Composer.Say(
            $"With {p} as the parameter, the coefficients of {Sources.CastilloChavezSong} are",
            continues: true
        );
        Composer.Show([Composer.Equation(BranchLetters.A, a), Composer.Equation(BranchLetters.B, b)]);
        Composer.Say(
            $"The sign of {BranchLetters.B} says only whether {Shapes.R0} rises with {p}. "
                + $"The equilibria with infection next to {Shapes.Dfe} lie above the threshold where "
                + $"{BranchLetters.A} is negative, and below it where {BranchLetters.A} is positive.",
            continues: true
        );
    }

    private void Fold(ThresholdBifurcation? threshold)
    {
        if (
            threshold is not { Sign: not Signs.Negative }
            || Draft.Analysis.Endemic.Value is not { } endemic
            || threshold.Folds(endemic, Model) is not [_, ..] folds
            || !Composer.IsReadable(folds)
        )
        {
            return;
        }
        Composer.Say(
            $"A backward branch turns at a fold, where the quadratic for the endemic equilibria has a positive double "
                + $"root. Its discriminant is 0 at {(folds.Length > 1 ? "the values" : "the value")}"
        );
        Composer.Show(folds.Select(fold => Composer.Equation(threshold.Parameter, fold)));
    }

    private void Criterion()
    {
        var factors = (
            Draft.Analysis.AtEndemic.Value?.Spectrum.Value ?? Draft.Analysis.AtAnyEndemic.Value?.Spectrum.Value
        )?.Factors;
        if ((factors?.Max(factor => factor.Polynomial.Degree) ?? Model.States.Length) is not (> 1 and var n))
            return;
        RationalFunction Letter(string name, int k) => k <= 0 ? 1 : Symbol.Letter($"{name}{k}");
        RationalFunction Delta(int k) => Letter(k == 1 ? Draft.Voices.Typesetter.CoefficientLetter : "Delta", k);
        var last = Letter(Draft.Voices.Typesetter.CoefficientLetter, n);
        var omega = Symbol.Letter("omega");
        var p = Composer.Name(Draft.Voices.Typesetter.Unused(["p", "theta", "xi"]));
        var positive = Enumerable
            .Range(1, n - 2)
            .Select(Delta)
            .Append(last)
            .Select(value => (Prose)$"{value} > {Shapes.Zero}");
        Prose whose =
            factors?.Length > 1
                ? $"the factor of degree {n} of the characteristic polynomial"
                : (Prose)"the characteristic polynomial";
        Composer.Say(
            $"By the criterion of {Sources.Liu}, at an endemic equilibrium {whose} has a simple pair of "
                + $"imaginary roots, and no other with a real part of 0 or more, "
                + $"exactly where {Delta(n - 1)} = {Shapes.Zero} while {Shapes.Listed(positive)}. "
                + $"The frequency is then given by {((RationalFunction)omega).Pow(2)} = "
                + $"{last * Delta(n - 3) / Delta(n - 2)}. Cycles are born there as a parameter {p} varies if the "
                + $"derivative along the moving equilibrium,"
        );
        Box Partial(Box of) => new Fraction(Differential(of, "∂"), Differential(p, "∂"));
        var test = Composer.Math(Delta(n - 1));
        Composer.Show(
            [
                Box.Equation(
                    new Fraction(Differential(test), Differential(p)),
                    Box.Of(
                        Partial(test),
                        Glyph.Minus,
                        new Glyph("∇", GlyphKind.Symbol),
                        test,
                        Glyph.Times,
                        new Scripts(Typesetter.Jacobian, null, Box.Of(Glyph.Sign, Shapes.One)),
                        Glyph.Times,
                        Partial(Typesetter.Bold("f"))
                    )
                ),
            ],
            stop: ","
        );
        Composer.Say("is not 0.", continues: true);
    }

    private void HopfTable()
    {
        if (Model.States.Length > MostStates || Example is not { } example)
            return;
        foreach (var p in Model.Syntax.Parameters.Select(p => new Symbol(p.Name)).Take(MostParametersTried))
        {
            if (
                Attempt(0.02, () =>
                    example.Freeing(p.Name).Rates.Any(rate => rate.DependsOn(p)) ? HopfSearch.Nearest(example, p) : null
                ) is
                { } point
            )
                hopfPoints.Add((p, point));
        }
        if (hopfPoints.Count == 0)
            return;
        Composer.Say(
            $"With the other parameters at their given values, each of these is the nearest Hopf point in one "
                + $"parameter. They were found exactly, and the sign of the first Lyapunov coefficient "
                + $"({Sources.Kuznetsov}) by interval arithmetic. "
                + $"A supercritical point gives birth to cycles that attract within the centre manifold, "
                + $"and a subcritical one to cycles that repel."
        );
        Composer.Table(
            [("Parameter", 0.16), ("Given", 0.2), ("Hopf point", 0.22), ("Period", 0.18), ("Kind", 0.24)],
            hopfPoints.Select(hopf =>
                (Prose[])
                    [
                        $"{hopf.Parameter}",
                        $"{Number(example.ValueOf(hopf.Parameter.Name).ToDouble(), 7)}",
                        $"{Number(hopf.Point.Exact.Values[hopf.Parameter].ToDouble(), 7)}",
                        $"{Number(2 * Math.PI / (hopf.Point.EncloseFrequency(256)?.ToDouble() ?? double.NaN))}",
                        hopf.Point.LyapunovSign switch
                        {
                            < 0 => "supercritical",
                            > 0 => "subcritical",
                            _ => "not decided",
                        },
                    ]
            )
        );
    }

    /// <summary>
    /// Where <c>with</c> leaves no parameter free, the one that the file's own model would be varied in.
    /// </summary>
    private Symbol? FixedThreshold() =>
        Example is null
            ? null
            : Attempt(0.05, () =>
                ThresholdBifurcation
                    .Choose(Model.Syntax.Parameters.Aggregate(Model, (freed, p) => freed.Freeing(p.Name)))
                    ?.Parameter
            );

    /// <summary>
    /// In the parameter of the threshold or else of a Hopf point, from near 0 to beyond the given value and those
    /// points.
    /// </summary>
    private void Diagram(Symbol? ofThreshold)
    {
        if (
            Example is not { } example
            || (ofThreshold ?? hopfPoints.Select(hopf => hopf.Parameter).FirstOrDefault()) is not { } p
        )
            return;
        var (freed, given) = (example.Freeing(p.Name), example.ValueOf(p.Name).ToDouble());
        var critical = ofThreshold is null
            ? null
            : CriticalBranch.Of(freed).Select(branch => branch.CriticalValue(p)?.ToDouble()).Max();
        var farthest = hopfPoints
            .Where(hopf => hopf.Parameter == p)
            .Select(hopf => hopf.Point.Exact.Values[p].ToDouble())
            .Append(critical ?? 0)
            .Where(value => value < 20 * given)
            .Append(given)
            .Max();
        if (!(given is > 1e-50 and < 1e50))
            return;
        var unit = ((Rational)10).Pow((int)Math.Floor(Math.Log10(farthest)) - 1);
        var range = Model.Syntax.Parameters.Single(declared => declared.Name == p.Name).Range;
        var to = new[] { (long)Math.Ceiling(1.5 * farthest / unit.ToDouble()) * unit, range.Upper }.Min()!.Value;
        var from = new[] { to / 200, range.Lower }.Max()!.Value;
        if (from >= to || BranchTracer.Trace(freed, p, from, to) is not { Branches.IsEmpty: false } diagram)
            return;
        var points = diagram.Bifurcations.Select(point =>
            (Prose)$"a {BranchOutput.Name(point)} bifurcation at {p} ~ {Number(point.Parameter)}"
        );
        Prose marks = points.Any() ? $" Marked: {Shapes.Listed(points)}." : (Prose)"";
        var drawn = diagram.States.IndexOf(Model.States[Infectious()]) is >= 0 and var own
            ? own
            : diagram.MostTelling(example);
        Composer.Figure(
            DynamicPlots.Bifurcations(diagram, drawn, Composer.Name),
            $"The equilibria{(diagram.Cycles.IsEmpty ? "" : ", and the extremes of cycles,")} as {p} varies about its "
                + $"given value {Number(given)}, computed numerically.{marks}"
        );
    }
}
