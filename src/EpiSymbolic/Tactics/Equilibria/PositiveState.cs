using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>Looks for a state of a set at which every coordinate is positive.</summary>
internal static class PositiveState
{
    /// <summary>Tried where each bound is shared out evenly, and in an example also by a search.</summary>
    public static Point? In(ProofState proof, Formula set)
    {
        var model = proof.Model;
        var (even, wanted) = (Even(model, set), set & Sets.AllPositive(model) & model.RatesDefined);
        return proof.Shows(even.At(wanted)) ? even
            : wanted.Symbols.All(model.IsState)
            && Witness.FunctionsOf(wanted).IsEmpty
            && proof.Prover.Sample(wanted, simplest: false) is { } found
                ? model.PointAt("", model.States.Select(x => found.At(x)))
            : null;
    }

    private static Point Even(Model model, Formula set)
    {
        var values = new Dictionary<Symbol, RationalFunction>();
        var faces = Sets.Polyhedron(model, set)
            .Conditions.Select(face =>
                (face.Value, face.Signs, States: model.States.Where(face.Value.DependsOn).ToArray())
            );
        foreach (
            var (value, signs, states) in faces
                .OrderBy(face => face.Signs != Signs.Zero)
                .ThenByDescending(face => face.States.Length)
        )
        {
            var constant = Sets.Origin(model).At(value);
            foreach (var x in states.Where(x => !constant.IsZero && !values.ContainsKey(x)))
                values[x] = -constant / value.Derivative(x) / (states.Length + (signs == Signs.Zero ? 0 : 1));
        }
        return model.PointAt("", model.States.Select(x => values.GetValueOrDefault(x, RationalFunction.One)));
    }
}
