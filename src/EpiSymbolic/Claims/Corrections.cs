using EpiSymbolic.Algebra;
using EpiSymbolic.Derivation;
using EpiSymbolic.Facts;
using EpiSymbolic.Narration;
using EpiSymbolic.Search;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Tactics;

namespace EpiSymbolic.Claims;

/// <summary>Says of a refuted relation what kind of mistake it is, and what its left side really equals.</summary>
internal sealed class Corrections(ProofState proof, Relation written, Comparisons relation)
{
    private Model Model => proof.Model;

    public ClaimResult Added(ClaimResult result)
    {
        var witness = result.Counterexample!.Witness;
        var link =
            relation.Links.FirstOrDefault(link => witness.At(link.Holds).Evaluate() == false) ?? relation.Links[0];
        var (left, right) = (link.Left.Map(witness.At), link.Right.Map(witness.At));
        result = result with { Counterexample = result.Counterexample with { Sides = (left, right) } };
        if (link.Comparison is not (Comparison.Equal or Comparison.Approximately))
            return result with { Fault = Fault.Inequality };
        if (link.Left.Entries.Any(entry => entry.DependsOn(InvasionFront.SpeedLetter)))
            return result with { Fault = Fault.Formula };
        var isNumerical = Model.Parameters.IsEmpty || link.Comparison == Comparison.Approximately;
        var value = Attempts.Within(0.3, () => RightValue(link, witness, isNumerical)) ?? link.Left;
        if (!isNumerical && SaysNothing(link, value))
            return result with { Fault = Fault.Formula };
        Value Spelt(Value v) => result.Claim.At is BuiltinExpr { Name: Point.EndemicName } ? v.Map(AsStates) : v;
        var differences = Attempts.Within(0.5, () => Differences(link, Spelt(link.Right), Spelt(value), witness)) ?? [];
        result = result with
        {
            Correction = new(Spelt(value), [.. differences]),
            Fault = isNumerical ? NumberFault(link, left) : Fault.Formula,
        };
        return Attempts.Within(0.5, () => SameThreshold(link)) is { } same
            ? result with
            {
                Reason = $"{result.Reason} {same.Text}",
                Argument = result.Argument?.Then(same),
            }
            : result;
    }

    private static Fault NumberFault(ChainLink link, Value left) =>
        link.Comparison == Comparison.Approximately
        && (link with { Left = left, Units = [.. link.Units.Select(unit => 10 * unit)] }).Holds.Evaluate() == true
            ? Fault.LastDigit
            : Fault.Number;

    /// <summary>A coordinate that has no formula is no correction of itself.</summary>
    private bool SaysNothing(ChainLink link, Value value) =>
        value.Entries.SequenceEqual(link.Left.Entries) && value.Entries.All(Model.Endemic.Coordinates.Contains);

    private bool HasCoordinates(Value value) =>
        value.Entries.Any(entry => Model.Endemic.Coordinates.Any(x => entry.DependsOn(x.Symbols[0])));

    private RationalFunction AsStates(RationalFunction value) =>
        value.Substitute(
            Model
                .Endemic.Coordinates.Zip(Model.States)
                .ToDictionary(pair => pair.First.Symbols[0], pair => (RationalFunction)pair.Second)
        );

    /// <summary>
    /// The endemic coordinates are written out where the claim gives a value that is free of them, or is about them.
    /// </summary>
    private Value? RightValue(ChainLink link, Witness witness, bool isNumerical)
    {
        if (!relation.Points.Any(point => point.IsEndemic) || !HasCoordinates(link.Left))
            return link.Left;
        var unknowns = Model.Endemic.Coordinates.Select(x => x.Symbols[0]).ToArray();
        if (isNumerical && !Model.Rates.SelectMany(rate => rate.Symbols).Any(Model.Parameters.Contains))
            return link.Left.Map(witness.Restricted(unknowns).At);
        var isCoordinates = link.Left.Entries.Any(Model.Endemic.Coordinates.Contains);
        if (HasCoordinates(link.Right) && !isCoordinates)
            return NearTheClaim(link);
        if (Attempts.Derived(() => EndemicEquilibria.Of(Model)) is not { } solved)
            return link.Left;
        var coordinates =
            solved.Explicit ?? (isCoordinates && unknowns.Contains(solved.Unknown) ? solved.Coordinates : null);
        if (coordinates is null)
            return link.Left;
        var value = link.Left.Map(entry => entry.Substitute(unknowns.Zip(coordinates.Value).ToDictionary()));
        return proof.Proves(new ChainLink(link.Left, Comparison.Equal, value, []).Holds) ? value : link.Left;
    }

    /// <summary>
    /// Authors simplify by the equilibrium equations. Where those leave a short gap or factor between the two sides,
    /// the right value is the claimed formula mended by it.
    /// </summary>
    private Value NearTheClaim(ChainLink link)
    {
        if (link is not { Left: ScalarValue { Value: var left }, Right: ScalarValue { Value: var claimed } })
            return link.Left;
        static int Size(RationalFunction f) => f.Numerator.TermCount + f.Denominator.TermCount;
        var elimination = EliminationSearch.Of(proof);
        var (gap, factor) = (elimination[left - claimed], elimination[claimed].IsZero ? null : elimination[left] / elimination[claimed]);
        var (change, mended) =
            factor is not null && Size(factor) < Size(gap) ? (factor, claimed * factor) : (gap, claimed + gap);
        // The proof leaves out the claimed formula's poles, and the right formula must not inherit them.
        return
            Size(change) < Size(left - claimed)
            && ProofState.Of(Model, proof.Prover).Shows(Domain.Of([mended]), Model.Endemic.Guards & Domain.Of([left]))
            && proof.Proves(Formula.Zero(left - mended))
            ? new ScalarValue(mended)
            : link.Left;
    }

    private List<Difference> Differences(ChainLink link, Value claimed, Value right, Witness witness)
    {
        string Position(int k) =>
            claimed switch
            {
                MatrixValue { Matrix.Columns: var columns } => $"({k / columns + 1}, {k % columns + 1})",
                ScalarValue => "",
                _ => $"({k + 1})",
            };
        var entries = link.Entries.Zip(claimed.Entries, right.Entries).Index();
        return claimed is MultisetValue
            ? []
            :
            [
                .. entries
                    .Where(entry =>
                        witness.At(entry.Item.First).Evaluate() == false
                        || proof.Example(!entry.Item.First) is not null
                    )
                    .Select(entry => new Difference(Position(entry.Index), entry.Item.Second, entry.Item.Third)),
            ];
    }

    /// <summary>
    /// Another split into F and V, or the square of R0, gives another number that crosses 1 together with it.
    /// </summary>
    private ProofStep? SameThreshold(ChainLink link)
    {
        if (
            written.Operands[0] is not BuiltinExpr { Name: "R0" }
            || link is not { Left: ScalarValue ours, Right: ScalarValue theirs }
            || theirs.Value.Symbols.IsEmpty
        )
            return null;
        Signs[] sides = [Signs.Negative, Signs.Zero, Signs.Positive];
        return sides.All(side =>
            proof.Shows(Formula.Sign(theirs.Value - 1, side), Formula.Sign(ours.Value - 1, side))
        )
            ? new(
                $"The claimed formula has the same threshold, though: it is below, at or above 1 exactly when {Thresholds.R0} is."
            )
            : null;
    }
}
