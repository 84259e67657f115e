using EpiSymbolic.Algebra;

namespace EpiSymbolic.Facts;

/// <summary>
/// Turns a formula into a branch that has a solution if the formula has one: denominators are cleared, and each
/// atom becomes an unknown tied to its arguments by what is true of it.
/// </summary>
internal static class Theory
{
    private const int EnclosureBits = 40,
        SimplestRatio = 6;

    /// <summary>Whether the variable has no symbol in it, as the square root of 2 has none.</summary>
    public static bool IsConstant(Variable variable) =>
        variable is Atom and not FunctionAtom
        && ((Atom)variable).Arguments.All(argument => argument.Variables.All(IsConstant));

    /// <summary>
    /// Whether it is a constant that has a real value. Any other, such as the square root of -1, must stay a mere
    /// unknown: the algebra would take its square for its radicand.
    /// </summary>
    public static bool IsNumber(Variable variable) => IsConstant(variable) && Constants.Sign(variable) is not null;

    public static Branch Translate(Formula formula) => Branch.Of(Clauses(formula));

    /// <summary>The formula, and what is true of its atoms, before any reasoning.</summary>
    public static List<Clause> Clauses(Formula formula)
    {
        List<Clause> clauses = [ClauseOf(formula), ClauseOf(FunctionAxioms.Of(formula))];
        var atoms = new List<Atom>();
        for (var i = 0; i < clauses.Count; i++)
        {
            var unmet = clauses[i]
                .Literals.SelectMany(l => l.Polynomial.Variables)
                .OfType<Atom>()
                .Except(atoms)
                .ToArray();
            foreach (var atom in unmet)
            {
                clauses.Add(Clause.All(DefiningEquation(atom), ClauseOf(AtomAxioms.Of(atom, atoms))));
                clauses.AddRange(atoms.Select(b => Consecutive(atom, b) ?? Consecutive(b, atom)).OfType<Clause>());
                clauses.AddRange(atoms.Select(b => Commensurate(atom, b)).OfType<Clause>());
                atoms.Add(atom);
            }
        }
        return clauses;
    }

    /// <summary>
    /// The literals, and those that fix their constants for a method that takes every variable as unknown.
    /// </summary>
    public static List<Literal> WithConstantsFixed(IEnumerable<Literal> literals)
    {
        var (all, seen) = (literals.ToList(), new HashSet<Variable>());
        for (var i = 0; i < all.Count; i++)
        {
            foreach (var atom in all[i].Polynomial.Variables.Where(IsConstant).Where(seen.Add).Cast<Atom>())
            {
                if (Constants.Enclose(atom, EnclosureBits) is not { } interval)
                    continue;
                all.Add(new Literal((atom - (RationalFunction)interval.Lower).Numerator, Signs.Nonnegative));
                all.Add(new Literal((atom - (RationalFunction)interval.Upper).Numerator, Signs.Nonpositive));
                if (Equation(atom) is { } equation)
                    all.Add(equation);
            }
        }
        return all;
    }

    private static Clause ClauseOf(Formula formula) =>
        formula switch
        {
            SignCondition condition => ClauseOf(condition),
            Conjunction all => Clause.All(all.Parts.Select(ClauseOf)),
            Disjunction any => Clause.Any(any.Parts.Select(ClauseOf)),
            _ => Clause.True,
        };

    private static Clause ClauseOf(SignCondition condition)
    {
        var below = condition.Value.DenominatorFactors;
        var defined = Clause.All(below.Factors.Select(f => WithoutRoot(f.Factor, Signs.Nonzero)));
        return Clause.All(defined, Quotient(condition.Value.Numerator, below, condition.Signs));
    }

    private static Clause Quotient(Polynomial numerator, Factorization below, Signs signs)
    {
        if (signs == signs.Negated() || signs == Signs.Any)
            return WithoutRoot(numerator, signs);
        var odd = below
            .Factors.Where(f => f.Power % 2 != 0)
            .Aggregate((Polynomial)below.Unit.Sign, (total, f) => total * f.Factor);
        return odd.IsConstant
            ? Where(SignArithmetic.Of(below.Unit.Sign))
            : Clause.Any(Where(Signs.Positive), Where(Signs.Negative));

        Clause Where(Signs side) => Clause.All(WithoutRoot(odd, side), WithoutRoot(numerator, signs.Times(side)));
    }

    /// <summary>A condition that is linear in a square root or a dominant root says something without it.</summary>
    private static Clause WithoutRoot(Polynomial polynomial, Signs signs)
    {
        var root = polynomial.Variables.FirstOrDefault(v =>
            !IsConstant(v) && IsWorthRemoving(v) && polynomial.Degree(v) == 1
        );
        if (root is null || polynomial.Coefficients(root) is not [var a, var b])
            return new Literal(polynomial, signs);
        return ClauseOf(
            root is RootAtom square
                ? AtomAxioms.SignWithSquareRoot(a, b, square.Radicand, signs)
                : AtomAxioms.SignWithDominantRoot(a, b, (DominantRootAtom)root, signs)
        );
    }

    // The root of a single term is better kept: its equation then serves to eliminate a parameter.
    private static bool IsWorthRemoving(Variable variable) =>
        variable is DominantRootAtom or RootAtom { Index: 2, Radicand.Numerator.TermCount: > 1 };

    private static Clause DefiningEquation(Atom atom) =>
        atom is RootAtom root
            ? Clause.Any(ClauseOf(!Formula.Nonnegative(root.Radicand)), Equation(root)!)
            : Clause.True;

    /// <summary>x^p = x x^(p - 1) for x &gt; 0; null for any other two atoms.</summary>
    private static Clause? Consecutive(Atom a, Atom b) =>
        a is PowerAtom { Base: var x } higher
        && b is PowerAtom lower
        && lower.Base == x
        && (higher.Exponent - lower.Exponent).IsOne
            ? Clause.Any(
                ClauseOf(!(Formula.Positive(x) & Formula.Defined(lower.Exponent))),
                new Literal((Polynomial)higher * x.Denominator - (Polynomial)lower * x.Numerator, Signs.Zero)
            )
            : null;

    /// <summary>exp(u)^d = exp(v)^n where u/v = n/d is a simple fraction; null for any other two atoms.</summary>
    private static Clause? Commensurate(Atom a, Atom b)
    {
        if (
            (a, b) is not (ExpAtom { Arguments: [var u] }, ExpAtom { Arguments: [var v] })
            || (u / v).AsRational is not { } ratio
            || ratio.Abs().Numerator * ratio.Denominator > SimplestRatio
        )
            return null;
        var left = ((Polynomial)a).Pow((int)ratio.Denominator);
        var right = ((Polynomial)b).Pow((int)ratio.Abs().Numerator);
        return Clause.Any(
            ClauseOf(!Formula.Defined(u)),
            new Literal(ratio.Sign > 0 ? left - right : left * right - 1, Signs.Zero)
        );
    }

    /// <summary>The equations that the normal form of a rational function would simplify to nothing.</summary>
    private static Literal? Equation(Atom atom) =>
        atom switch
        {
            RootAtom { Radicand: var u } root => new(
                ((Polynomial)root).Pow(root.Index) * u.Denominator - u.Numerator,
                Signs.Zero
            ),
            AlgebraicAtom number => new(number.MinimalPolynomialIn(number), Signs.Zero),
            _ => null,
        };
}
