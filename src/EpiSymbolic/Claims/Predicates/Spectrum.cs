using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Stability;
using EpiSymbolic.Stability.Local;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Claims.Predicates;

/// <summary>A statement about the eigenvalues of the whole Jacobian at a point, where that is defined.</summary>
internal abstract class Spectrum(Model model, Point point) : AtAPoint(model, point)
{
    public override Formula Scope =>
        base.Scope & Model.Signs.Simplify(Point.At(Model.RatesDefined) & Domain.Of(Model.JacobianAt(Point).Entries));

    /// <summary>
    /// What follows for the eigenvalues from stability (none is unstable), or from the lack of asymptotic stability.
    /// </summary>
    public static Formula Bounded(Model model, Point point, bool stable) =>
        Thresholds.Derived(() =>
        {
            var system = new Linearisation(Setting.Of(model).With(point.Guards), point);
            var factors = CharacteristicFactor.Of(system.Jacobian);
            var applies = system.Smooth(1) & system.Accessible;
            return !applies
                | (
                    stable ? !Formula.Any(factors.Select(f => f.Unstable)) : !Formula.All(factors.Select(f => f.Stable))
                );
        }) ?? Formula.True;

    protected ImmutableArray<CharacteristicFactor> Factors(Setting setting)
    {
        var chart = Chart.Of(setting, plainOnly: true);
        return CharacteristicFactor.Of(Model.JacobianAt(setting.Locate(Point)).Map(entry => chart[entry]));
    }
}

/// <summary><c>hopf(P)</c>: a pair of purely imaginary, nonzero eigenvalues.</summary>
internal sealed class Hopf(Model model, Point point) : Spectrum(model, point)
{
    private static readonly Symbol Square = Symbol.Letter("z");

    public override Argument? Establish(Setting setting, bool truth)
    {
        if (truth)
        {
            var supposed = CharacteristicFactor.Supposed(setting, Point, Model.JacobianAt(Point), whole =>
                whole.HasImaginaryPair
            );
            return
                (supposed ?? setting.Prove(Formula.Any(Factors(setting).Select(factor => factor.HasImaginaryPair))))
                    is { } pair
                ? Argument.Of(
                    "The last Hurwitz determinant but one is 0, and the two roots that therefore add up to 0 have a "
                        + "positive product.",
                    pair,
                    Sources.Gantmacher
                )
                : null;
        }
        var factors = Factors(setting).Where(factor => factor.Degree > 1).ToArray();
        Grounds? None(CharacteristicFactor f) =>
            Setting.First(
                () => setting.Prove(Formula.Positive(f.Determinant(f.Degree - 1))),
                () =>
                    f.Degree <= 3
                        ? setting.Prove(!f.HasImaginaryPair)
                        : setting.Prove(Formula.Nonzero(f.Determinant(f.Degree - 1))),
                () => f.Degree <= 3 ? null : setting.Prove(!f.HasImaginaryRoot(Square), Formula.Positive(Square))
            );
        return Grounds.All(factors.Select(None)) is not { } grounds ? null
            : factors.Length == 0 ? Argument.Of("Every eigenvalue is real.")
            : Argument.Of(
                $"No factor of the characteristic polynomial has a purely imaginary root other than 0, "
                    + $"by its Hurwitz determinants.",
                grounds,
                Sources.Gantmacher
            );
    }

    public override IEnumerable<Lead> Leads(Setting setting, bool truth) =>
        truth
            ? Factors(setting)
                .Select(factor => new Lead(
                    factor.Degree <= 3
                        ? factor.HasImaginaryPair
                        : Formula.Positive(Square) & factor.HasImaginaryRoot(Square)
                ))
            :
            [
                new(
                    Formula.All(
                        Factors(setting)
                            .Select(f =>
                                f.Degree <= 3 ? !f.HasImaginaryPair : Formula.Nonzero(f.Determinant(f.Degree - 1))
                            )
                    )
                ),
            ];

    public override Formula Necessary(bool truth)
    {
        var factors = CharacteristicFactor.Of(Model.JacobianAt(Point));
        return truth
            ? Formula.Any(
                factors.Select(f => f.Degree <= 3 ? f.HasImaginaryPair : Formula.Zero(f.Determinant(f.Degree - 1)))
            )
            : !Formula.Any(factors.Select(factor => factor.HasImaginaryPair));
    }
}

/// <summary><c>unstable_dimension</c> compared with a number.</summary>
internal sealed class UnstableCount(Model model, Point point, Func<int, bool> isAllowed) : Spectrum(model, point)
{
    public override bool IsPointwise => true;

    /// <summary>The relation as such a predicate, if it has that form.</summary>
    public static UnstableCount? Of(Model model, Relation relation, Point? at)
    {
        var place = relation
            .Operands.Index()
            .Where(operand => IsCount(operand.Item))
            .Select(operand => operand.Index)
            .ToArray();
        var numbers = relation.Operands.Select(operand => IsCount(operand) ? 0 : operand.Constant()).ToArray();
        if (
            place is not [var index]
            || numbers.Contains(null)
            || relation.Comparisons.Contains(Comparison.Approximately)
        )
            return null;
        var point = relation.Operands[index] is AtExpr inner ? model.Evaluator.PointOf(inner.Point) : at;
        return new(
            model,
            point ?? model.PointAt("", model.States.Select(x => (RationalFunction)x), model.Region),
            count =>
            {
                Rational[] chain = [.. numbers.Select((number, k) => k == index ? count : number!.Value)];
                return relation
                    .Comparisons.Select(
                        (c, k) => Link.SignsOf(c).Allows(SignArithmetic.Of((chain[k] - chain[k + 1]).Sign))
                    )
                    .All(holds => holds);
            }
        );
    }

    public override Argument? Establish(Setting setting, bool truth)
    {
        var jacobian = Model.JacobianAt(setting.Locate(Point));
        if (jacobian.Entries.All(entry => entry.AsRational is not null))
        {
            var count = UnstableDimension.Of(jacobian);
            return isAllowed(count) == truth
                ? Argument.Of(
                    $"By Routh's count, the number of eigenvalues with a positive real part is {count}.",
                    null,
                    Sources.Gantmacher
                )
                : null;
        }
        var factors = Factors(setting);
        var counts = Enumerable.Range(0, Model.States.Length + 1).Where(count => isAllowed(count) == truth).ToArray();
        foreach (var count in counts)
        {
            if (
                (
                    counts.Length == 1 ? setting.Prove(Exactly(factors, count)) : setting.Probe(Exactly(factors, count))
                ) is
                { } grounds
            )
                return Argument.Of(
                    $"By the signs of the Hurwitz determinants, the number of eigenvalues with a positive real part is "
                        + $"{count}.",
                    grounds,
                    Sources.Gantmacher
                );
        }
        return setting.Prove(Formula.Any(counts.Select(count => Exactly(factors, count)))) is { } some
            ? Argument.Of(
                "The signs of the Hurwitz determinants give the number of eigenvalues with a positive real part.",
                some,
                Sources.Gantmacher
            )
            : null;
    }

    public override IEnumerable<Lead> Leads(Setting setting, bool truth)
    {
        var factors = Factors(setting);
        return Enumerable
            .Range(0, Model.States.Length + 1)
            .Where(count => isAllowed(count) == truth)
            .Select(count => new Lead(Exactly(factors, count)));
    }

    private static bool IsCount(Expr expr) =>
        expr
            is BuiltinExpr { Name: "unstable_dimension" }
                or AtExpr { Body: BuiltinExpr { Name: "unstable_dimension" } };

    private static Formula Exactly(ImmutableArray<CharacteristicFactor> factors, int count)
    {
        Budget.Spend(1000);
        return factors.IsEmpty
            ? Formula.Of(count == 0)
            : Formula.Any(
                Enumerable
                    .Range(0, Math.Min(count, factors[0].Degree) + 1)
                    .Select(k => factors[0].HasUnstableRoots(k) & Exactly(factors[1..], count - k))
            );
    }
}
