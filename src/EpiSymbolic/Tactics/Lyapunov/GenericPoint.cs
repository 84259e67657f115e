using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Search;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>
/// Rational values near an example of a setting that meet its equations and, by chance, no others. Atoms count as
/// unknowns of their own. It only guides searches: nothing is concluded from it.
/// </summary>
internal sealed class GenericPoint
{
    private static readonly int[] Spreads = [100, 2000, 100_000];
    private readonly Elimination elimination;
    private readonly Witness example;
    private readonly int spread;
    private readonly Random random = new(1);
    private readonly Dictionary<Variable, Rational> values = [];

    private GenericPoint(Elimination elimination, Witness example, int spread) =>
        (this.elimination, this.example, this.spread) = (elimination, example, spread);

    /// <summary>A point at which the formula holds too, inside the weak inequalities if there is room.</summary>
    public static GenericPoint? Of(ProofState proof, Elimination elimination, Formula formula)
    {
        var light = proof.Offering(proof.Suppositions.Light);
        var point = Within(light, elimination, formula);
        var isInside =
            point is null
            || light.Suppositions == proof.Suppositions
            || point.example.At(proof.Given).Conjuncts.All(part => part.Evaluate() != false);
        return isInside ? point : Within(proof, elimination, formula) ?? point;
    }

    private static GenericPoint? Within(ProofState proof, Elimination elimination, Formula formula)
    {
        var inside = Sets.Interior(
            Formula.All(proof.Given.Conjuncts.OfType<SignCondition>().Where(c => c.Signs != Signs.Zero))
        );
        var room = Formula.All((inside & formula).Conjuncts.OfType<SignCondition>().Select(WithRoom));
        if (
            (proof.Example(inside & formula & room) ?? proof.Example(inside & formula) ?? proof.Example(formula))
            is not { } example
        )
            return null;
        var held = (proof.Given & formula)
            .Conditions.Where(c => c.Signs != Signs.Zero && example.At(c).Evaluate() == true)
            .ToArray();
        GenericPoint[] points = [.. Spreads.Select(spread => new GenericPoint(elimination, example, spread))];
        return points.FirstOrDefault(point => held.All(c => c.Signs.Allows(SignArithmetic.Of(point.At(c.Value).Sign))))
            ?? points[^1];
    }

    /// <summary>The inequality with the terms against it counted half as much again.</summary>
    private static Formula WithRoom(SignCondition condition)
    {
        var p = condition.Value.Numerator;
        var side = condition.Signs switch
        {
            Signs.Positive => 1,
            Signs.Negative => -1,
            _ => 0,
        };
        var against = Enumerable
            .Range(0, p.TermCount)
            .Where(t => p.CoefficientSign(t) == -side)
            .Select(t => (p.Coefficient(t), p.Variables.Select((_, k) => p.Exponent(t, k)).ToArray()));
        return Formula.Sign(
            condition.Value
                + (RationalFunction)Polynomial.FromTerms(p.Variables, against) / 2 / condition.Value.Denominator,
            condition.Signs
        );
    }

    /// <summary>The value here; 0 where there is none.</summary>
    public Rational At(RationalFunction value) =>
        value.Denominator.Evaluate(At) is { IsZero: false } below ? value.Numerator.Evaluate(At) / below : 0;

    private Rational At(Variable variable)
    {
        if (values.TryGetValue(variable, out var known))
            return known;
        if (variable is Symbol symbol && elimination.Values.TryGetValue(symbol, out var solved))
            return values[variable] = At(solved);
        return values[variable] = Near(variable) * new Rational(spread + random.Next(-23, 24), spread);
    }

    private Rational Near(Variable variable)
    {
        try
        {
            var value = example.At(variable);
            var size = value.Evaluate(_ => 1);
            return value.AsRational
                ?? (
                    double.IsFinite(size) && size != 0
                        ? Math.Sign(size) * SimpleNumbers.FromLogarithm(Math.Log(Math.Abs(size)), 6)
                        : 0
                );
        }
        catch (ArithmeticException)
        {
            return 1;
        }
    }
}
