using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>Chooses the coordinates in which a system is linearised.</summary>
internal static class Linearising
{
    /// <summary>On the region's equalities where those are invariant, and else in all the states.</summary>
    public static Linearisation Linearised(this ProofState proof, Point point) =>
        new(point, PlaneThrough(proof, point) ?? Plane.Whole, EliminationSearch.Of(proof, plainOnly: true));

    /// <summary>An invariant set that holds the solutions that count for stability.</summary>
    public static Theorem? Confinement(this ProofState proof, Point point) =>
        new[] { Sets.Counted(proof.Model), proof.Model.StateRanges }
            .Distinct()
            .FirstOf(set => Invariance.Of(proof.Bare.Quietly(), set))
        ?? proof.Quietly().By(new LocalNagumo(point))
        ?? Invariance.Of(proof.Bare.Quietly(), proof.Model.Region);

    /// <summary>The absolute values of the entries off the diagonal, without bars where the sign is known.</summary>
    public static Majorant Majorised(this ProofState proof, Matrix m, Formula? given = null)
    {
        RationalFunction Size(RationalFunction value) =>
            proof.Shows(Formula.Nonnegative(value), given) ? value
            : proof.Shows(Formula.Nonnegative(-value), given) ? -value
            : RationalFunction.Abs(value);
        return new(m, new(m.Rows, m.Columns, (i, j) => i == j ? m[i, j] : Size(m[i, j])));
    }

    /// <summary>
    /// The setting without the equations of the point, if a claim has other conditions on its coordinates. Those may be
    /// about the coefficients of the whole polynomial, and are then met in the very form in which they were given.
    /// </summary>
    public static ProofState? AsStated(this ProofState proof, Matrix jacobian)
    {
        var endemic = proof.Model.Endemic;
        var isStated = proof
            .Given.Conjuncts.Except(endemic.Guards.Conjuncts)
            .Except(proof.Model.Admissible.Conjuncts)
            .Any(part => part.Symbols.Any(x => endemic.Coordinates.Contains(x)));
        return isStated && jacobian.Rows <= 6
            ? proof.Offering(
                proof.Suppositions.Where(part =>
                    part is not SignCondition { Signs: Signs.Zero } || !endemic.Guards.Conjuncts.Contains(part)
                )
            )
            : null;
    }

    private static Plane? PlaneThrough(ProofState proof, Point point)
    {
        var (model, plane) = (proof.Model, Plane.Whole);
        foreach (var equality in Sets.Equalities(model).Conditions)
        {
            var value = plane.On(equality.Value);
            var pivots = model
                .States.Reverse()
                .Where(x => value.DependsOn(x) && proof.Shows(Formula.Nonzero(value.Derivative(x))));
            if (model.IsAffine(value) && pivots.OrderBy(x => point.At(x).IsZero).FirstOrDefault() is { } pivot)
                plane = plane.With(pivot, pivot - value / value.Derivative(pivot));
        }
        return proof.Shows(plane.IsInvariant(model) & point.At(plane.Equations()), model.RatesDefined) ? plane : null;
    }
}
