namespace EpiSymbolic.Algebra;

/// <summary>
/// Rewrites a quotient by what is known of its atoms. Each rule holds wherever the quotient is defined.
/// </summary>
internal static class AtomRelations
{
    public static RationalFunction Apply(RationalFunction u)
    {
        var hasAtoms = HasAtoms(u.Numerator);
        foreach (var (factor, _) in u.DenominatorFactors.Factors)
            hasAtoms = hasAtoms || HasAtoms(factor);
        return hasAtoms ? WithLowPowers(u) ?? WithoutRootBelow(u) ?? ExponentialRelations.Apply(u) ?? u : u;
    }

    private static bool HasAtoms(Polynomial p)
    {
        foreach (var variable in p.ExponentLayout.Variables)
        {
            if (variable is not Symbol)
                return true;
        }
        return false;
    }

    private static RationalFunction? WithLowPowers(RationalFunction u)
    {
        for (var k = 0; k < u.Numerator.Variables.Length; k++)
        {
            var degree = u.Numerator.Degrees[k];
            if (
                degree > 1
                && u.Numerator.Variables[k] is Atom { Relation: { } relation } atom
                && degree >= relation.Degree(atom)
            )
                return Reduced(u.Numerator, atom, relation) * RationalFunction.Of(1, u.DenominatorFactors);
        }
        return null;
    }

    private static RationalFunction Reduced(Polynomial p, Atom atom, Polynomial relation)
    {
        if (PurePower(atom) is var (n, value))
        {
            return RationalFunction.Sum(
                p.NonzeroCoefficients(atom)
                    .Select(c =>
                        (RationalFunction)(c.Coefficient * atom.AsPolynomial.Pow(c.Power % n)) * value.Pow(c.Power / n)
                    )
            );
        }
        var remainder = Resultants.PseudoRemainder([.. p.Coefficients(atom)], [.. relation.Coefficients(atom)]);
        var scale = ((RationalFunction)relation.LeadingCoefficient(atom)).Pow(
            relation.Degree(atom) - p.Degree(atom) - 1
        );
        return Polynomial.FromCoefficients(atom, remainder) * scale;
    }

    private static (int Index, RationalFunction Value)? PurePower(Atom atom) =>
        atom switch
        {
            RootAtom root => (root.Index, root.Radicand),
            AbsAtom => (2, atom.Arguments[0].Pow(2)),
            _ => null,
        };

    /// <summary>
    /// 1/sqrt(u) becomes sqrt(u)/u, and an algebraic number leaves the denominator. Other sums with roots stay there,
    /// because a conjugate may vanish where the sum does not.
    /// </summary>
    private static RationalFunction? WithoutRootBelow(RationalFunction u)
    {
        var factors = u.DenominatorFactors.Factors;
        for (var k = 0; k < factors.Length; k++)
        {
            if (Reciprocal(factors[k].Factor) is not { } reciprocal)
                continue;
            var others = u.DenominatorFactors with { Factors = factors.RemoveAt(k) };
            return RationalFunction.Of(u.Numerator, others) * reciprocal.Pow(factors[k].Power);
        }
        return null;
    }

    private static RationalFunction? Reciprocal(Polynomial factor)
    {
        if (factor is { TermCount: 1, Variables: [Atom atom] } && PurePower(atom) is var (n, value))
            return atom.AsPolynomial.Pow(n - 1) / value;
        return AlgebraicReciprocal.Of(factor);
    }
}
