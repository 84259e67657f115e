using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Dynamics;
using EpiSymbolic.Numerics;
using EpiSymbolic.Reports.Derivations;
using EpiSymbolic.Reports.Documents;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;
using EpiSymbolic.Typesetting;

namespace EpiSymbolic.Reports.Dynamics;

/// <summary>Itô's formula for the usual functions, the stochastic thresholds, and sample paths beside them.</summary>
internal sealed class NoiseSection(Draft draft) : DynamicSection(draft)
{
    private const int Paths = 3,
        Intervals = 400;

    public void Write()
    {
        if (Model.Syntax.Noises.IsEmpty || Model.States.Length > 2 * MostStates)
            return;
        Part(0.1, Differentials);
        Part(0.1, Thresholds);
        Draft.Theorems(Topic.Noise);
        Part(0.3, Exponent);
        Part(0.3, Figure);
    }

    private void Differentials()
    {
        var total = RationalFunction.Sum(Model.States.Select(x => (RationalFunction)x));
        var logarithms = Telling()
            .Take(3)
            .Where(i => Model.Syntax.States[i].Range.Lower?.Sign >= 0)
            .Select(i => RationalFunction.Log(Model.States[i]));
        var rows = logarithms
            .Prepend(total)
            .Select(v =>
                (
                    Function: v,
                    Terms: Model
                        .Noises.Select(noise => (Value: Ito.Volatility(Model, v, noise), By: Lettering.Set(noise.Name)))
                        .Prepend((Value: Ito.Generator(Model, v), By: Lettering.Set("t")))
                        .Where(term => !term.Value.IsZero)
                        .ToArray()
                )
            );
        Composer.Say("The Brownian motions are independent. By Itô's formula,");
        Composer.Show(
            rows.Where(row => Composer.IsReadable(row.Terms.Select(term => term.Value)))
                .Select(row =>
                    Box.Equation(
                        Differential(Box.Bracketed(Composer.Math(row.Function))),
                        row.Terms.Length == 0
                            ? Shapes.Zero
                            : Box.Join(
                                Glyph.Plus,
                                row.Terms.Select(term =>
                                    Box.Of(Box.Bracketed(Composer.Math(term.Value)), Glyph.Times, Differential(term.By))
                                )
                            )
                    )
                )
        );
    }

    /// <summary>
    /// Where one compartment carries the infection and the noise leaves the disease-free equilibrium at rest.
    /// </summary>
    private void Thresholds()
    {
        if (
            Model.NextGeneration is not { } next
            || !IsAtRest(Model, next.Point)
            || Enumerable.Range(0, next.F.Rows).Where(k => !next.F[k, k].IsZero).ToArray() is not [var k]
            || !(next.F - next.V).Blocks().Any(block => block.SequenceEqual([k]))
        )
        {
            return;
        }
        var x = Model.States[Model.Infected[k]];
        var variance = RationalFunction.Sum(
            Model.Noises.Select(noise => next.Point.At(noise.Coefficients[Model.Infected[k]].Derivative(x)).Pow(2))
        );
        var shift = variance / (2 * next.V[k, k]);
        if (shift.IsZero || !(next.R0 - next.F[k, k] / next.V[k, k]).IsZero)
            return;
        Box Threshold(string mark, Box sign) =>
            Box.Equation(
                Lettering.WithScripts(Composer.Math(Shapes.R0), null, new Glyph(mark, GlyphKind.Word)),
                Box.Of(Composer.Math(Shapes.R0), sign, Composer.Math(shift))
            );
        Composer.Say(
            $"In the equation linearised at {Shapes.Dfe}, almost every path of {x} decays exponentially exactly if the "
                + $"first of these is below 1, and its second moment does exactly if the other is:"
        );
        Composer.Show([Threshold("s", Glyph.Minus), Threshold("m", Glyph.Plus)]);
    }

    private static bool IsAtRest(Model model, Point point) =>
        model.Noises.SelectMany(noise => noise.Coefficients).All(g => point.At(g).IsZero);

    private void Exponent()
    {
        if (Example is not { DiseaseFree.Point: { } dfe } example || !IsAtRest(example, dfe))
            return;
        var all = LinearItoEquation.Linearised(example, dfe).Blocks().Where(block => !block.Noises.IsEmpty).ToArray();
        foreach (var block in all.Take(2))
        {
            if (SamplePaths.LyapunovExponent(block) is not { } measured)
                continue;
            Prose formula =
                block.Commutes && Eigenvalues.Of(Eigenvalues.Entries(block.Corrected)) is { } exact
                    ? $"; the formula gives {Number(exact.Values[0].Real, 4)}"
                    : (Prose)"";
            Composer.Say(
                $"At the given values, a long seeded path of {(all.Length > 1 ? "one" : "the")} noisy block of the "
                    + $"equation linearised at {Shapes.Dfe} grows at the rate "
                    + $"{measured.ToString().Replace('-', '−')}{formula}."
            );
        }
    }

    private void Figure()
    {
        if (Example is not { } example)
            return;
        var (start, paths) = (StartingState.Of(example).Numbers(example), SamplePaths.Of(example, seed: 1));
        var horizon = 2 * Observer.Follow(example, start, withExponent: false).Horizon;
        Trajectory[] sampled = [.. Enumerable.Range(0, Paths).Select(_ => paths.Next(start, horizon, Intervals))];
        var failure = sampled.Select(path => path.Failure).OfType<OdeFailure>().FirstOrDefault();
        Composer.Figure(
            Plots.TimeSeries(
                sampled,
                Telling()[^1..],
                Trajectory.Of(VectorFields.Of(example), start, horizon, Intervals)
            ),
            $"Seeded sample paths of the stochastic model at the given "
                + $"values.{(failure is null ? "" : $" On one of them {failure.Message}.")}"
        );
    }
}
