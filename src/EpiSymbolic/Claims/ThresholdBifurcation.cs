using EpiSymbolic.Algebra;
using EpiSymbolic.Derivation;
using EpiSymbolic.Facts;
using EpiSymbolic.Search;
using EpiSymbolic.Systems;
using EpiSymbolic.Tactics;

namespace EpiSymbolic.Claims;

/// <summary>The bifurcation at R0 = 1, in the parameter that best stands for transmission.</summary>
/// <param name="Parameter">That parameter.</param>
/// <param name="Branch">The branch that leaves the disease-free equilibrium.</param>
/// <param name="Sign">The sign of the coefficient a, or any if it was not shown to have one.</param>
/// <param name="Indicator">Where a may have either sign: a polynomial with its sign at the threshold.</param>
internal sealed record ThresholdBifurcation(Symbol Parameter, CriticalBranch Branch, Signs Sign, Polynomial? Indicator)
{
    /// <summary>Null where there is no R0, or no parameter that moves it through one branch alone.</summary>
    public static ThresholdBifurcation? Of(Model model)
    {
        if (Choose(model) is not var (parameter, chosen) || model.NextGeneration is not { } next)
            return null;
        var a = chosen.AtThreshold(chosen.A, parameter);
        var critical = ProofState.Of(model).With(next.Point.Guards & next.Guards & chosen.IsCritical(parameter));
        bool Has(Signs side) =>
            new[] { a, chosen.A }.Distinct().Any(form => critical.Proves(Formula.Sign(form, side)));
        var sign = new[] { Signs.Negative, Signs.Positive }.FirstOrDefault(Has, Signs.Any);
        return new(parameter, chosen, sign, sign == Signs.Any && !a.IsZero ? SignFactors.Essential(a, model.Signs) : null);
    }

    /// <summary>For choice, a parameter to which R0 is proportional, and that acts on new infections alone.</summary>
    public static (Symbol Parameter, CriticalBranch Branch)? Choose(Model model)
    {
        if (model.NextGeneration is not { IsUnwieldy: false } next || model.DiseaseFree.Point is null)
            return null;
        var branches = CriticalBranch.Of(model);
        var choices =
            from p in model.Parameters
            let moved = branches.Where(branch => branch.TypeNumber.DependsOn(p)).ToArray()
            where moved.Length == 1 || (moved.Length > 1 && next.SmallDomain.Blocks().Length == 1)
            let slope = moved[0].TypeNumber.Derivative(p)
            let isImplicit = moved[0].CriticalValue(p) is null
            let actsElsewhere = next.V.Entries.Concat(next.Point.Coordinates).Any(entry => entry.DependsOn(p))
            let isProportional = slope * p == moved[0].TypeNumber
            orderby isImplicit, actsElsewhere, !isProportional, model.Signs.Of(slope) != Signs.Positive
            select ((Symbol, CriticalBranch)?)(p, moved[0]);
        return choices.FirstOrDefault();
    }

    /// <summary>
    /// Where the endemic equilibria are the roots of a quadratic, they meet where its discriminant is 0. These are the
    /// values of the parameter at which it is, if they have a closed form; the fold is the one at which the double root
    /// is positive.
    /// </summary>
    public ImmutableArray<RationalFunction> Folds(EndemicEquilibria endemic, Model model)
    {
        if (
            endemic is not { Unknown: { } x, Equation: { } equation }
            || equation.Degree(x) != 2
            || ((RationalFunction)equation).Atoms.Any(atom => !atom.Symbols.IsEmpty)
        )
            return [];
        var factors = equation
            .Discriminant(x)
            .Factor()
            .Factors.Where(f => f.Power % 2 != 0 && f.Factor.Degree(Parameter) > 0 && f.Factor.TermCount > 1)
            .ToArray();
        RationalFunction[] roots = factors is not [var (only, _)]
            ? []
            : only.Coefficients(Parameter) switch
            {
                [var c, var b] => [-(RationalFunction)c / b],
                [var c, var b, var a] when SquareRoot(b * b - 4 * a * c) is var root =>
                [
                    (root - b) / (2 * a),
                    (-root - b) / (2 * a),
                ],
                _ => [],
            };
        var isFold =
            Formula.Positive(-(RationalFunction)equation.Coefficient(x, 1) / equation.Coefficient(x, 2))
            & Formula.All(model.Admissible.Conjuncts.OfType<SignCondition>());
        return [.. roots.Where(root => !model.Holds(!isFold.Substitute(Parameter, root), Domain.Of(root)))];
    }

    /// <summary>One of the two square roots, with square factors taken out.</summary>
    private static RationalFunction SquareRoot(Polynomial p)
    {
        var (unit, factors) = p.Factor();
        return Polynomial.Product(factors.Select(f => f.Factor.Pow(f.Power / 2)))
            * RationalFunction.Sqrt(unit * Polynomial.Product(factors.Select(f => f.Factor.Pow(f.Power % 2))));
    }
}
