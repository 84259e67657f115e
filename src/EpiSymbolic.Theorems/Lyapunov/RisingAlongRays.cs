namespace EpiSymbolic.Theorems;

/// <summary>
/// A function that is 0 at a point and grows along each ray from it is positive elsewhere in a convex set. It does so
/// in a state that enters alone by the sign of its slope, and in states that are coupled by the minors of its Hessian.
/// </summary>
internal sealed record RisingAlongRays(RationalFunction V, Point Point, Formula Convex) : Rule
{
    private const string Rises = "the function grows along each ray";

    public override Proposition Conclude(Obligations must)
    {
        var model = must.Model;
        must.BeAPoint(Point);
        Hold("the set is convex", Sets.IsPolyhedron(model, Convex));
        // The segment from the point to a state of the set lies in the set, but perhaps for its first point.
        must.Prove(
            "the function is 0 at a point of the closure",
            Point.At(Sets.Closure(model, Convex) & Regularity.Of(model, [V], 0) & Zero(V))
        );
        must.Prove("the function is smooth", Domain.Of(V) & Regularity.Of(model, [V], 2), Convex);
        RationalFunction[] gradient = [.. model.States.Select(V.Derivative)];
        var hessian = Model.Derivatives(gradient, model.States);
        RationalFunction Offset(int i) => model.States[i] - Point.Coordinates[i];
        foreach (var block in hessian.Blocks())
        {
            if (block is [var i])
                must.Prove(Rises, Positive(Offset(i) * gradient[i]), Convex & Nonzero(Offset(i)));
            else
                must.Prove(
                    Rises,
                    All(Metzler.LeadingMinors(hessian.Submatrix(block, block)).Select(Positive))
                        & Nonnegative(RationalFunction.Sum(block.Select(k => Offset(k) * Point.At(gradient[k])))),
                    Convex
                );
        }
        return new Everywhere(Convex & Any(model.States.Select((_, k) => Nonzero(Offset(k)))), Positive(V));
    }
}
