using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Stability;
using EpiSymbolic.Stability.Local;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using static EpiSymbolic.Facts.Formula;

namespace EpiSymbolic.Dynamics;

/// <summary>
/// <c>turing(P)</c>: J is stable, and J - q D is unstable for some q &gt; 0, the square of a wave number. The
/// Routh–Hurwitz quantities of J - q D are polynomials in q that are positive at 0, so they vanish at finitely many q.
/// By continuity an eigenvalue therefore has a positive real part for some q exactly if one of them is somewhere
/// negative.
/// </summary>
internal sealed class TuringInstability(Model model, Point point) : FormulaPredicate(model)
{
    public static Symbol Q { get; } = Symbol.Letter("q");

    public override Formula Scope => field ??= point.Guards & point.At(Model.RatesDefined) & Domain.Of(Model.Diffusion);

    public override Formula Obligations => point.Obligations;

    protected override string Method => "Dispersion relation";

    /// <summary>The Routh–Hurwitz quantities of J - q D that depend on q.</summary>
    public static IEnumerable<RationalFunction> Quantities(Model model, Matrix jacobian)
    {
        var damped = new Matrix(jacobian.Rows, jacobian.Rows, (i, j) =>
            jacobian[i, j] - (i == j ? Q * model.Diffusion[i] : 0)
        );
        return CharacteristicFactor
            .Of(damped)
            .SelectMany(factor => factor.Criteria)
            .Select(criterion => criterion.Value.Value)
            .Distinct();
    }

    public override Argument? Establish(Setting setting, bool truth) =>
        Setting.First(
            () => base.Establish(setting, truth),
            () => truth ? AtOneWaveNumber(setting) : AtEveryWaveNumber(setting)
        );

    public override IEnumerable<Lead> Leads(Setting setting, bool truth)
    {
        foreach (var lead in base.Leads(setting, truth))
            yield return lead;
        if (truth && new Parts(Model, setting, point) is var parts)
            yield return new(parts.Stable & Positive(Q) & parts.Unstable, witness => Growing(witness.Values[Q], null));
    }

    protected override Sufficient Criterion(Setting setting, bool truth)
    {
        var parts = new Parts(Model, setting, point);
        Formula?[] dips = [.. parts.Quantities.Select(quantity => parts.IsWhole ? Dips(quantity) : null)];
        var condition = truth
            ? parts.Stable & Any(dips.OfType<Formula>())
            : parts.Smooth & (!parts.Stable | (dips.Contains(null) ? False : !Any(dips.OfType<Formula>())));
        return new(Model.Signs.Simplify(condition), grounds => Argue(truth, parts, grounds));
    }

    /// <summary>
    /// Exactly where a polynomial that is positive at 0 is negative for some q &gt; 0; null where no formula is known.
    /// </summary>
    private Formula? Dips(RationalFunction quantity)
    {
        RationalFunction[] c = [.. quantity.Numerator.Coefficients(Q).Select(quantity.WithNumerator)];
        if (c.Skip(1).All(coefficient => Model.Signs.Simplify(Nonnegative(coefficient)) == True))
            return False;
        Formula Quadratic() => Negative(c[2]) | (Negative(c[1]) & Positive(c[1] * c[1] - 4 * c[0] * c[2]));
        return c.Length switch
        {
            2 => Negative(c[1]),
            3 => Quadratic(),
            4 => Negative(c[3])
                | (Zero(c[3]) & Quadratic())
                | (Positive(c[3]) & (Negative(c[1]) | Negative(c[2])) & Positive(quantity.Numerator.Discriminant(Q))),
            _ => null,
        };
    }

    private Argument? AtOneWaveNumber(Setting setting)
    {
        var parts = new Parts(Model, setting, point);
        return
            setting.Example(Positive(Q) & parts.Unstable)?.Values.GetValueOrDefault(Q) is { } q
            && setting.Prove(parts.Stable & parts.Unstable.Substitute(Q, q)) is { } grounds
            ? Growing(q, grounds)
            : null;
    }

    private Argument? AtEveryWaveNumber(Setting setting)
    {
        var parts = new Parts(Model, setting, point);
        var damped = All(
            parts.Quantities.Select(quantity => Sign(quantity, parts.IsWhole ? Signs.Nonnegative : Signs.Positive))
        );
        return
            Grounds.All(setting.Prove(parts.Smooth), setting.Prove(damped, Positive(Q) & parts.Stable)) is { } grounds
            ? Argue(false, parts, grounds)
            : null;
    }

    private static Argument Growing(RationalFunction q, Grounds? grounds) =>
        new(
            "The point is stable without diffusion, and one wave number makes it unstable.",
            [
                Holds(
                    $"the Routh–Hurwitz criterion holds without diffusion, "
                        + $"and fails where the square of the wave number is {q}",
                    grounds
                ),
            ]
        );

    private static Argument Argue(bool truth, Parts parts, Grounds? grounds)
    {
        Prose listed =
            parts.Quantities.Sum(quantity => quantity.Numerator.TermCount) > 60
                ? ""
                : (Prose)$": {Prose.List(parts.Quantities)}";
        return new(
            truth
                ? "The point is stable without diffusion, and unstable for some wave numbers."
                : "Diffusion does not make the point unstable where it is stable without diffusion.",
            [
                .. parts.Chart.Steps,
                new(
                    $"For the wave number {RationalFunction.Sqrt(Q)}, "
                        + $"the Routh–Hurwitz quantities are polynomials in {Q}{listed}.",
                    null,
                    DynamicSources.Murray
                ),
                Holds(
                    truth
                        ? "all are positive at 0, and one is negative further on"
                        : "either one is not positive at 0, or none is ever negative",
                    grounds
                ),
            ]
        );
    }

    private sealed class Parts
    {
        public Parts(Model model, Setting setting, Point point)
        {
            var system = new Linearisation(setting, setting.Locate(point));
            (Chart, Smooth, IsWhole) = (system.Chart, system.Smooth(1), system.Kept.Length == model.States.Length);
            var atRest = model.AtRest(system.Point);
            Stable =
                (setting.Shows(atRest) ? True : atRest) & Smooth & All(system.Factors.Select(factor => factor.Stable));
            var whole = model.JacobianAt(system.Point).Map(entry => Chart[entry]);
            Quantities = [.. TuringInstability.Quantities(model, whole)];
            var isCalm = IsWhole ? True : All(CharacteristicFactor.Of(whole).Select(DoesNotGrow));
            Unstable = isCalm & Any(Quantities.Select(Negative));
        }

        public Chart Chart { get; }
        public Formula Smooth { get; }

        /// <summary>
        /// Whether stability without diffusion is that of the whole Jacobian, with no total held fixed.
        /// </summary>
        public bool IsWhole { get; }
        public Formula Stable { get; }
        public ImmutableArray<RationalFunction> Quantities { get; }

        /// <summary>At the wave number, and not already without diffusion by leaving the region's equalities.</summary>
        public Formula Unstable { get; }

        private static Formula DoesNotGrow(CharacteristicFactor factor) =>
            factor.Degree == 1 ? Nonnegative(factor.Coefficients[1]) : factor.Stable;
    }
}
