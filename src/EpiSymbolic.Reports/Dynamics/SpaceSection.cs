using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Dynamics;
using EpiSymbolic.Reports.Derivations;
using EpiSymbolic.Reports.Documents;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;
using EpiSymbolic.Typesetting;

namespace EpiSymbolic.Reports.Dynamics;

/// <summary>The travelling-wave system, the speed of an invading front, and a simulation of that front.</summary>
internal sealed class SpaceSection(Draft draft) : DynamicSection(draft)
{
    private static readonly Symbol Speed = InvasionFront.SpeedLetter,
        Z = Symbol.Letter("z"),
        Lambda = Symbol.Letter("lambda");

    public void Write()
    {
        if (Model.Syntax.Diffusion.IsEmpty || Model.States.Length > MostStates)
            return;
        Part(0.1, WaveSystem);
        Part(0.1, () => Linearised(Model.DiseaseFree.Required));
        foreach (var point in Model.Syntax.Points.Take(2))
            Part(0.1, () => Linearised(Model.Evaluator.PointOf(new NameExpr(point.Name))));
        Part(0.1, Dispersion);
        Draft.Theorems(Topic.Space);
        Part(0.5, Simulation);
    }

    private void WaveSystem()
    {
        var rows = WaveProfiles.System(Model, Speed, x => Symbol.Letter($"U{Model.IndexOf(x.Name) + 1}")).ToList();
        if (!Composer.IsReadable(rows.Select(row => row.Derivative)))
            return;
        Composer.Say(
            $"A wave that travels at the speed {Speed} depends only on {Z}, the position less {Speed} times the time. "
                + $"With one more unknown for the slope of each state that diffuses, it solves"
        );
        Composer.Show(
            rows.Select(row =>
                Composer.Equation(
                    new Fraction(Differential(Composer.Math(row.Unknown)), Differential(Composer.Math(Z))),
                    row.Derivative
                )
            )
        );
        Composer.Say(
            "The steady states of this system are the model's equilibria, with every slope 0.",
            continues: true
        );
    }

    private void Linearised(Point point)
    {
        var jacobian = Model.JacobianAt(point);
        RationalFunction[] factors = [.. TravellingWaves.CharacteristicFactors(Model, jacobian, Lambda, Speed)];
        if (!Composer.IsReadable(factors) || !Model.Rates.All(rate => point.At(rate).IsZero))
            return;
        Box Factor(RationalFunction factor) =>
            Polynomials.Whole(
                Composer,
                [.. factor.Numerator.Coefficients(Lambda).Reverse().Select(factor.WithNumerator)],
                Lambda
            );
        Composer.Say($"Linearised at {point}, it has the characteristic polynomial");
        Composer.Show([
            factors is [var only]
                ? Factor(only)
                : Box.Join(Glyph.Times, factors.Select(factor => Box.Bracketed(Factor(factor)))),
        ]);
    }

    private void Dispersion()
    {
        if (InvasionFront.Of(Model) is not [var front] || !Composer.IsReadable(front.Dispersion))
            return;
        var k = InvasionFront.Steepness;
        Composer.Say(
            $"Ahead of a front that invades {Shapes.Dfe}, the infected fall off as "
                + $"{RationalFunction.Exp(-(RationalFunction)k * Z)}, where"
        );
        Composer.Show([Composer.Equation(front.Dispersion, Shapes.Zero)]);
        Composer.Say(
            $"The least speed that a positive front can have is the one at which this has a double root {k} "
                + $"({Sources.SpreadingSpeed}).",
            continues: true
        );
    }

    private void Simulation()
    {
        if (Example is not { } example)
            return;
        var front = FrontSimulation.Run(example);
        var gap = Math.Abs(front.Speed / front.LinearSpeed - 1);
        var remark = gap > 0.03 ? " So this front is not one that its leading edge pulls along." : "";
        Composer.Say(
            $"At the given values the least speed is {Number(front.LinearSpeed, 4)}. "
                + $"In a simulation of the full equations by the method of lines, "
                + $"a front moves at {Number(front.Speed, 4)}, which differs from it by {100 * gap:F1}%.{remark}"
        );
        Composer.Figure(
            Plots.Profile(front, Telling()),
            $"The simulated front at the time {Number(front.Time, 3)}, moving to the right."
        );
    }
}
