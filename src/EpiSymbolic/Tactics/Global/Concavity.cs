using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>
/// Looks for what follows for an unknown incidence by integrating an assumption on its derivatives from 0.
/// </summary>
internal static class Concavity
{
    /// <summary>That the numerator of a quotient has a weak sign, where that gives the quotient's.</summary>
    public static Theorem? Lemma(ProofState proof, RationalFunction value, Signs signs, Symbol state, Formula given)
    {
        if (!signs.Allows(Signs.Zero) || !value.Atoms.Any(atom => atom is FunctionAtom))
            return null;
        // A factor that is a positive state or parameter would only hide the derivative's sign.
        var monomials = value.Numerator.Factor().Factors.Where(f => f.Factor is { TermCount: 1, Variables: [Symbol] });
        var numerator =
            value.Numerator
            / RationalFunction.Product(monomials.Select(f => ((RationalFunction)f.Factor).Pow(f.Power)));
        return proof.Shows(Formula.Positive(value / numerator), given)
            ? proof.Try(new IntegralFromZero(numerator, state, signs))
            : null;
    }

    /// <summary>
    /// Bounds each unknown function by its tangent at 0, also with its other arguments at the disease-free equilibrium.
    /// </summary>
    public static LimitSet BelowTheTangents(LimitSet set, LinearisedInfection infection)
    {
        var (model, proof) = (set.Model, set.ProofState);
        var flows = model
            .Infected.SelectMany(i => model.Rates[i].Atoms)
            .OfType<FunctionAtom>()
            .Distinct()
            .Select(atom => (RationalFunction)atom);
        foreach (var (g, x) in flows.SelectMany(g => infection.Whole.States.Where(g.DependsOn).Select(x => (g, x))))
        {
            var (falling, inside) = ((g / x).Derivative(x), model.StateRanges & Formula.Positive(x));
            var lemma = proof.Shows(Formula.Nonpositive(falling), inside)
                ? null
                : Lemma(proof, falling, Signs.Nonpositive, x, inside);
            var point = proof.Shows(infection.Point.Guards & infection.Point.At(model.StateRanges))
                ? infection.Point
                : null;
            set = set.Try(new BelowTheTangent(set.Theorem, g, x, lemma, point)) ?? set;
        }
        return set;
    }
}
