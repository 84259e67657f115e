using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Stability;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Dynamics;

/// <summary>
/// <c>mean_square_stable(P)</c> and <c>almost_surely_stable(P)</c>. Where the drift or the noise is not 0 at P, the
/// linearised equation has no solution that stays there, and both are false.
/// </summary>
internal sealed class StochasticStability(Model model, Point point, bool meanSquare) : FormulaPredicate(model)
{
    private static readonly Symbol A = Symbol.Letter("A"),
        B = Symbol.Letter("B");

    public override Formula Scope =>
        field ??= point.Guards & point.At(Model.RatesDefined & Formula.All(Model.Noises.Select(noise => noise.Guards)));

    public override Formula Obligations => point.Obligations;

    protected override string Method => meanSquare ? "Second moments" : "Lyapunov exponents";

    private IEnumerable<RationalFunction> Volatilities => Model.Noises.SelectMany(noise => noise.Coefficients);

    /// <summary>
    /// The equation linearised at a point, on the region's equalities where neither drift nor noise leaves them.
    /// </summary>
    public static LinearNoise Linearised(Model model, Point point)
    {
        var system = ReducedSystem.Of(model);
        var leaves = model.States.Any(x =>
            model.Noises.Any(noise => !system.Reduced(Ito.Volatility(model, x - system.Reduced(x), noise)).IsZero)
        );
        system = leaves ? new(model, []) : system;
        var noises = model.Noises.Select(noise =>
            system.States.Select(x => system.Reduced(noise.Coefficients[model.IndexOf(x.Name)]))
        );
        return new(
            point.At(system.Jacobian),
            [.. noises.Select(column => point.At(Model.Derivatives([.. column], system.States)))]
        );
    }

    public override bool? Appears(Setting example)
    {
        var system = Linearised(Model, example.Locate(point));
        return meanSquare || SamplePaths.LyapunovExponent(system) is not { } rate || Math.Abs(rate.Value) <= rate.Error
            ? null
            : rate.Value < 0;
    }

    public override Argument? Establish(Setting setting, bool truth) =>
        Setting.First(() => ByMoments(setting, truth), () => base.Establish(setting, truth));

    protected override Sufficient Criterion(Setting setting, bool truth) =>
        Criterion(
            setting,
            truth,
            block =>
                (meanSquare, truth) switch
                {
                    (true, _) => truth ? block.MeanSquareStable : !block.MeanSquareStable,
                    (false, _) => truth ? block.AlmostSurelyStable : block.NotAlmostSurelyStable,
                },
            Describe
        );

    /// <summary>Conditions that are only sufficient, but of a far lower degree than the exact ones.</summary>
    private Argument? ByMoments(Setting setting, bool truth)
    {
        if ((!truth && !meanSquare) || Linearised(Model, setting.Locate(point)).Blocks().All(IsSimple))
            return null;
        Prose rule = truth
            ? "Its second moments decay, and almost all its solutions, if a weighted sum of squares has a negative "
                + "definite generator."
            : "Its second moments cannot decay unless its means do and, where solutions stay positive, unless each "
                + "state's would by itself.";
        ProofStep Described(LinearNoise block) => new($"{Matrices(block)} {rule}", null, DynamicSources.Khasminskii);
        return (truth ? LinearNoise.Dissipations : [block => block.KeepsAMoment])
            .Select(test => Criterion(setting, truth, test, Described))
            .Select(enough => setting.Probe(enough.Condition) is { } grounds ? enough.Argue(grounds) : null)
            .FirstOrDefault(argument => argument is not null);
    }

    /// <summary>Stability needs the test to hold of every block, and its denial of one.</summary>
    private Sufficient Criterion(
        Setting setting,
        bool truth,
        Func<LinearNoise, Formula> test,
        Func<LinearNoise, ProofStep> describe
    )
    {
        var here = setting.Locate(point);
        var atRest = Model.AtRest(here) & here.At(Formula.All(Volatilities.Select(Formula.Zero)));
        if (!truth && setting.Shows(!atRest))
            return new(!atRest, Moves);
        var chart = Chart.Of(setting);
        var blocks = Linearised(Model, here).Map(matrix => matrix.Map(entry => chart[entry])).Blocks();
        var smooth = here.At(Regularity.OfRates(Model, 1) & Regularity.Of(Model, Volatilities, 1));
        var condition = truth
            ? atRest & smooth & Formula.All(blocks.Select(test))
            : (setting.Shows(atRest) ? Formula.False : !atRest) | (smooth & Formula.Any(blocks.Select(test)));
        return new(Model.Signs.Simplify(condition), grounds =>
            Argue(truth, blocks, describe, grounds).After(chart.Steps)
        );
    }

    private static bool IsSimple(LinearNoise block) => block.Order == 1 || block.Noises.IsEmpty;

    private static Argument Moves(Grounds? grounds) =>
        Argument.Of(
            $"The drift or the noise is not 0 at the point, so no solution of the linearised equation stays there.",
            grounds
        );

    private static Prose Matrices(LinearNoise block) =>
        $"One block has the drift {A} = {block.Drift} and the noise "
        + $"{Prose.List(block.Noises.Select(b => (Prose)$"{B} = {b}"))}.";

    private Argument Argue(
        bool truth,
        ImmutableArray<LinearNoise> blocks,
        Func<LinearNoise, ProofStep> describe,
        Grounds? grounds
    )
    {
        Prose summary = meanSquare
            ? $"The second moments of the linearised equation {(truth ? "" : "do not all ")}decay exponentially."
            : (Prose)$"The largest Lyapunov exponent of the linearised equation is {(truth ? "" : "not ")}negative.";
        List<ProofStep> steps = [];
        if (blocks.Length > 1)
            steps.Add(new("The linearised equation is triangular, and is stable exactly if each diagonal block is."));
        steps.AddRange(blocks.Where(block => !block.Noises.IsEmpty).Select(describe));
        if (blocks.Any(block => block.Noises.IsEmpty))
            steps.Add(new("Where no noise acts, the Routh–Hurwitz criterion decides.", null, Sources.Gantmacher));
        steps.Add(Holds(truth ? "every one of these conditions holds" : "one of these conditions fails", grounds));
        return new(summary, [.. steps]);
    }

    private ProofStep Describe(LinearNoise block)
    {
        if (block.Order == 1)
        {
            var (drift, variance) = (block.Drift[0, 0], RationalFunction.Sum(block.Noises.Select(b => b[0, 0].Pow(2))));
            return meanSquare
                ? new(
                    $"One coordinate's second moment grows at the rate {2 * drift + variance}, which must be negative.",
                    null,
                    DynamicSources.Mao
                )
                : new(
                    $"By Itô's formula, one coordinate's logarithm grows at the rate {drift - variance / 2}, "
                        + $"which must be negative.",
                    null,
                    DynamicSources.Mao
                );
        }
        Prose rule =
            meanSquare
                ? "Its second moments obey a linear equation whose leading eigenvalue is real, and must be negative."
            : block.Commutes
                ? $"These commute, so the exponents are the real parts of the eigenvalues of {block.Corrected}, "
                    + $"which must be negative."
            : (Prose)$"Its largest exponent is negative if the second moments decay or, where solutions stay positive, "
                + $"if a weighted total does. It is at least the mean of the eigenvalues of {block.Corrected} and, "
                + $"where solutions stay positive, at least the largest.";
        return new($"{Matrices(block)} {rule}", null, DynamicSources.Khasminskii);
    }
}
