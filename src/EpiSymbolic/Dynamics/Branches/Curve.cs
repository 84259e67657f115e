using EpiSymbolic.Algebra;
using EpiSymbolic.Syntax;
using MathNet.Numerics.LinearAlgebra;

namespace EpiSymbolic.Dynamics;

/// <summary>A point of a curve, its unit tangent, and the Jacobian of the curve's equations there.</summary>
internal sealed record Node(Vector<double> Place, Vector<double> Tangent, Matrix<double> Jacobian);

/// <summary>
/// The solutions of m equations in m + 1 unknowns of like scale, followed by pseudo-arclength continuation (Keller
/// 1977).
/// </summary>
internal abstract class Curve
{
    protected abstract double LongestStep { get; }
    protected abstract double ShortestStep { get; }

    /// <summary>Newton's method stops after a correction of this size.</summary>
    protected abstract double Tolerance { get; }

    /// <summary>
    /// The point of the curve on the plane through a guess that is normal to a direction; null if Newton's method
    /// fails.
    /// </summary>
    public Node? Correct(Vector<double> guess, Vector<double> direction)
    {
        var last = CreateVector.Dense(guess.Count, i => i == guess.Count - 1 ? 1.0 : 0);
        for (var (iteration, place) = (0, guess); iteration < 8; iteration++)
        {
            Budget.Spend(500 + (long)guess.Count * guess.Count * (guess.Count + 30) / 4);
            if (Equations(place) is not var (values, jacobian))
                return null;
            var bordered = jacobian.InsertRow(jacobian.RowCount, direction).LU();
            var step = bordered.Solve(CreateVector.DenseOfEnumerable(values.Append(0)));
            if (!step.All(change => Math.Abs(change) < 1))
                return null;
            place = Cleaned(place - step);
            if (step.InfinityNorm() < Tolerance)
                return new(place, bordered.Solve(last).Normalize(2), jacobian);
        }
        return null;
    }

    /// <summary>
    /// The points that follow one, in the direction of its tangent, until the steps become too short.
    /// </summary>
    public IEnumerable<Node> Follow(Node node)
    {
        for (var length = LongestStep / 4; length > ShortestStep;)
        {
            var guess = node.Place + length * node.Tangent;
            // A sharp turn, or a long correction, may be a jump to another branch.
            if (
                Correct(guess, node.Tangent) is { } next
                && next.Tangent * node.Tangent > 0.99
                && (next.Place - guess).L2Norm() < 0.1 * length
            )
            {
                yield return node = next;
                length = Math.Min(1.5 * length, LongestStep);
            }
            else
            {
                length /= 2;
            }
        }
    }

    /// <summary>
    /// Two points as close as can be told, between two others, of which the first has a property and the second has
    /// not.
    /// </summary>
    public (Node Before, Node After) Bisect(Node before, Node after, Func<Node, bool> holds)
    {
        while ((after.Place - before.Place).L2Norm() is var gap && gap > 10 * Tolerance)
        {
            // Where branches cross, Newton's method may fail or stray; by then Hermite's cubic is as good as the curve.
            var chord = (after.Place - before.Place) / gap;
            Vector<double> Onward(Node node) => double.CopySign(1, node.Tangent * chord) * node.Tangent;
            var guess = Cleaned((before.Place + after.Place) / 2 + gap / 8 * (Onward(before) - Onward(after)));
            var found = Correct(guess, chord);
            var staysOn =
                found is not null && (found.Place - guess).L2Norm() < 0.01 * gap && found.Tangent * chord > 0.99;
            var middle = staysOn ? found! : before with { Place = guess, Tangent = chord };
            (before, after) = holds(middle) ? (middle, after) : (before, middle);
        }
        return (before, after);
    }

    /// <summary>The equations' values and Jacobian; null where they are undefined.</summary>
    protected abstract (double[] Values, Matrix<double> Jacobian)? Equations(Vector<double> place);

    /// <summary>A state that is 0 along a branch stays exactly so.</summary>
    private static Vector<double> Cleaned(Vector<double> place) => place.Map(y => Math.Abs(y) < 1e-13 ? 0 : y);
}
