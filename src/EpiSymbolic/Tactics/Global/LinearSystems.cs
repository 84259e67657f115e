using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>Looks for linear functions of the states that obey a stable linear system.</summary>
internal static class LinearSystems
{
    private const int MostStates = 16;

    /// <summary>Pins a group of states that obey such a system.</summary>
    public static LimitSet? OfStates(LimitSet set, Point anchor)
    {
        var free = set.Free;
        return Model
            .Derivatives([.. free.Select(x => set.Rate(x))], free)
            .Blocks()
            .Where(block => block.Length > 1)
            .Select(block => block.Select(i => free[i]).ToArray())
            .FirstOf(states => Settling(set, [.. states.Select(x => (RationalFunction)x)], states, anchor));
    }

    /// <summary>
    /// Fixes totals that obey such a system: the populations of patches with migration, or γ N + α R where the infected
    /// die at the rate α and recover for good at the rate γ.
    /// </summary>
    public static LimitSet? OfTotals(LimitSet set, Point anchor)
    {
        var totals = set.Free.Length is < 3 or > MostStates ? [] : ClosedForms(set);
        Symbol?[] marks =
        [
            .. totals.Select(total =>
                set.Free.FirstOrDefault(x => totals.Where(g => g.DependsOn(x)).SequenceEqual([total]))
            ),
        ];
        return
            totals.Any(total => set.Free.Count(total.DependsOn) > 1)
            && !marks.Contains(null)
            && !set.Shows(Sets.Coincide(totals, totals.Select(anchor.At)))
            ? Settling(set, totals, marks!, anchor)
            : null;
    }

    /// <summary>
    /// A basis of the largest space of linear forms whose derivatives are constants plus forms of that space.
    /// </summary>
    private static RationalFunction[] ClosedForms(LimitSet set)
    {
        RationalFunction[] forms = [.. set.Free.Select(x => (RationalFunction)x)];
        for (var before = int.MaxValue; forms.Length < before && forms.Length > 1;)
        {
            var (known, count) = (forms, before = forms.Length);
            var relations = ConservedQuantities.Weights(
                [.. known, RationalFunction.One, .. known.Select(set.Rate)],
                set.Model
            );
            forms =
            [
                .. relations
                    .Select(weights => RationalFunction.Sum(known.Select((form, k) => weights[count + 1 + k] * form)))
                    .Where(form => !form.IsZero),
            ];
        }
        return forms;
    }

    /// <summary>For linear forms, each with a state that no other has.</summary>
    private static LimitSet? Settling(LimitSet set, RationalFunction[] forms, Symbol[] marks, Point anchor)
    {
        var (model, proof) = (set.Model, set.ProofState.Quietly());
        RationalFunction[] rates = [.. forms.Select(set.Rate)],
            levels = [.. forms.Select(anchor.At)];
        if (!rates.All(model.IsAffine))
            return null;
        var matrix = new Matrix(
            forms.Length,
            forms.Length,
            (i, j) => rates[i].Derivative(marks[j]) / forms[j].Derivative(marks[j])
        );
        var obeyed = set.Enclosure.Pinned.On(StableLinearSystem.Obeyed(model, forms, levels, matrix));
        if (model.HasStates(obeyed) || !proof.Shows(obeyed))
            return null;
        var stable = proof.Shows(Metzler.Is(matrix))
            ? proof.By(new PrincipalMinors(matrix, Signs.Negative))
            : EigenvalueSigns.ByRouthHurwitz(proof, CharacteristicPolynomial.Of(matrix));
        return stable is null ? null : set.Try(new StableLinearSystem(set.Theorem, [.. forms], [.. levels], stable));
    }
}
