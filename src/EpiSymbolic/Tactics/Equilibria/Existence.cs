using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>Whether a family of equilibria has a member.</summary>
internal static class Existence
{
    public static Theorem? Of(ProofState proof, Family family)
    {
        if (family.IsEndemic && family.Member.Guards.Conjuncts.All(proof.Context.Gives))
            return proof.Try(new Member(family.Set, family.Member));
        if (proof.Recalled(new Exists(family.Set)) is { } known)
            return known;
        if (proof.IsAnExample && !RootBrackets.AreNeeded(proof.Model))
            return family.Find(proof, Formula.True) is { } member ? proof.By(new Member(family.Set, member)) : null;
        var quiet = proof.Quietly();
        return Attempts.First(
                () => family.Candidates().FirstOf(point => quiet.By(new Member(family.Set, point))),
                () => family.Reduction is { } equation ? ByARoot(quiet, equation) : null,
                () => family.IsEndemic ? ByPersistence(proof, family) : null
            )
            ?? proof.Stop<Theorem>(
                "Existence: no closed form, change of sign or persistence argument gave such an equilibrium."
            );
    }

    public static Theorem? None(ProofState proof, Family family) =>
        Attempts.First(
            () => proof.Quietly().By(new ByDefinition(!new Exists(family.Set))),
            () =>
                family.IsEndemic && proof.Example(family.Named("other").Guards) is null
                    ? ByExtinction(proof, family)
                    : null
        );

    /// <summary>By the signs of the coefficients, or by a change of sign.</summary>
    private static Theorem? ByARoot(ProofState proof, ScalarEquation equation)
    {
        if (equation.Coefficients().Length > 1 && proof.By(new PositiveRoot(equation)) is { } root)
            return root;
        var intervals = Ends(equation)
            .Select(end => (From: RationalFunction.Zero, To: end))
            .Concat(RootBrackets.Roots(equation.G, equation.S));
        var rules = intervals.SelectMany(interval =>
            Powers(equation).Prepend(null).Select(p => new IntermediateValue(equation, p, interval.From, interval.To))
        );
        return rules.FirstOf(rule =>
            rule.Function() is { } f && proof.Shows(rule.Changes(f)) ? proof.By(rule) : null
        );
    }

    private static IEnumerable<RationalFunction?> Powers(ScalarEquation equation) =>
        equation
            .G.Variables.OfType<Atom>()
            .Where(atom => atom.Arguments is [var x, ..] && x == equation.S)
            .Select(atom => atom is RootAtom root ? new Rational(1, root.Index) : (atom as PowerAtom)?.Exponent)
            .Where(exponent => exponent is not null);

    /// <summary>The values of s at which a coordinate passes through 0.</summary>
    private static IEnumerable<RationalFunction> Ends(ScalarEquation equation) =>
        from factor in equation
            .Coordinates.SelectMany(x => x.Numerator.Factor().Factors)
            .Select(f => f.Factor)
            .Distinct()
        where factor.Degree(equation.S) == 1 && factor.TermCount > 1
        where !((RationalFunction)factor).Atoms.Any(atom => atom.Symbols.Contains(equation.S))
        let parts = factor.Coefficients(equation.S)
        select -(RationalFunction)parts[0] / parts[1];

    private static Theorem? ByPersistence(ProofState proof, Family family) =>
        PhaseSpace.Around(proof).FirstOrDefault()?.Positive() is { } space
        && Persistence.Permanent(space) is { } permanence
        && PositiveState.In(proof, space.Set) is { } start
            ? proof.By(new FixedPoint(family.Set, permanence, start))
            : null;

    private static Theorem? ByExtinction(ProofState proof, Family family)
    {
        var region = proof.Model.Region & proof.Model.RatesDefined;
        return
            LinearisedInfection.Of(proof) is { } infection
            && LimitSet.In(proof, region) is { } equilibrium
            && new Extinction(infection).Of(equilibrium) is { } free
            ? proof.By(new NoEquilibrium(family.Set, free.Theorem))
            : null;
    }
}
