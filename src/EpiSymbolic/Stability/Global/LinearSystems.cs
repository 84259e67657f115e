using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Stability.Local;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Stability.Global;

/// <summary>A stable linear system has no solution that is bounded for all time but its equilibrium.</summary>
internal static class LinearSystems
{
    private const int MostStates = 16;

    /// <summary>Pins a group of states that obey such a system.</summary>
    public static Enclosure? OfStates(Enclosure set, Point anchor)
    {
        var free = set.Free;
        var slopes = Model.Derivatives([.. free.Select(x => set.Rate(x))], free);
        var groups = slopes
            .Blocks()
            .Where(block => block.Length > 1)
            .Select(block => block.Select(i => free[i]).ToArray());
        foreach (var states in groups)
        {
            if (Settling(set, [.. states.Select(x => (RationalFunction)x)], states, anchor) is { } step)
                return set.Pin(states, x => anchor.At(x)).Say(step);
        }
        return null;
    }

    /// <summary>
    /// Fixes totals that obey such a system: the populations of patches with migration, or γ N + α R where the
    /// infected die at the rate α and recover for good at the rate γ.
    /// </summary>
    public static Enclosure? OfTotals(Enclosure set, Point anchor)
    {
        var totals = set.Free.Length is < 3 or > MostStates ? [] : ClosedForms(set);
        Symbol?[] marks =
        [
            .. totals.Select(total =>
                set.Free.FirstOrDefault(x => totals.Where(g => g.DependsOn(x)).SequenceEqual([total]))
            ),
        ];
        var fixedTotals = Formula.All(totals.Select(total => Formula.Zero(total - anchor.At(total))));
        return
            totals.Any(total => set.Free.Count(total.DependsOn) > 1)
            && !marks.Contains(null)
            && !set.Shows(fixedTotals)
            && Settling(set, totals, marks!, anchor) is { } step
            ? set.With(fixedTotals).Say(step)
            : null;
    }

    /// <summary>
    /// A basis of the largest space of linear forms whose derivatives are constants plus forms of that space.
    /// </summary>
    private static RationalFunction[] ClosedForms(Enclosure set)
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

    /// <summary>That linear forms, each with a state that no other has, equal their values at the anchor.</summary>
    private static ProofStep? Settling(Enclosure set, RationalFunction[] forms, Symbol[] marks, Point anchor)
    {
        var (model, setting) = (set.Model, set.Setting with { Tried = [] });
        RationalFunction[] rates = [.. forms.Select(set.Rate)];
        if (!rates.All(model.IsAffine))
            return null;
        var matrix = new Matrix(forms.Length, forms.Length, (i, j) =>
            rates[i].Derivative(marks[j]) / forms[j].Derivative(marks[j])
        );
        var isLinear = Formula.All(
            rates.Select(
                (rate, i) =>
                    Formula.Zero(
                        rate - RationalFunction.Sum(forms.Select((form, j) => matrix[i, j] * (form - anchor.At(form))))
                    )
            )
        );
        if (
            model.HasStates(isLinear)
            || setting.Probe(isLinear & Domain.Of(forms.Concat(matrix.Entries))) is not { } rests
        )
            return null;
        var stable = setting.Probe(Metzler.Is(matrix)) is { } signs
            ? Grounds.All(signs, setting.Prove(Metzler.Abscissa(matrix, Signs.Negative)))
            : setting.Prove(Formula.All(CharacteristicFactor.Of(matrix).Select(factor => factor.Stable)));
        return stable is null
            ? null
            : new(
                forms is [var only]
                    ? $"On {Enclosure.Name}, {only} obeys a stable linear equation, so it equals {anchor.At(only)}."
                    : (Prose)$"On {Enclosure.Name}, {Prose.List(forms)} obey a stable linear system, "
                        + $"so they equal {Prose.List(forms.Select(anchor.At))}.",
                Grounds.All(rests, stable)
            );
    }
}
