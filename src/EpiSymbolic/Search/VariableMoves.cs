using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Search;

/// <summary>
/// The ways to be rid of one variable x, or of one inequality by means of it: Descartes' rule, Fourier-Motzkin
/// elimination, the discriminant of a quadratic, and a change of variable that turns a bound into "t is positive".
/// </summary>
internal sealed class VariableMoves(Branch branch, Variable x, Func<Symbol> fresh)
{
    private const double Free = -10;
    private const double OpensACase = 3;
    private readonly Signs range = branch.RangeOf(x);
    private readonly Occurrence[] uses =
    [
        .. branch.Literals.Where(l => l.Mentions(x)).Select(l => new Occurrence(l, x, branch)),
    ];

    private double Size => Math.Log(uses.Sum(use => use.Polynomial.TermCount));

    public IEnumerable<Move> All()
    {
        if (uses.Select(Descartes).Concat(uses.Select(VanishingLead)).OfType<Move>().FirstOrDefault() is { } certain)
            return [certain];
        if (range is Signs.Negative or Signs.Nonpositive)
            return [Change(Free, -(Polynomial)x, Polynomial.One, [])];
        if (IsSatisfiedAtAnEnd())
            return [Project(Free, () => [])];
        if (uses.Length > 1 && uses.Any(use => use.Signs == Signs.Zero))
            return [];
        if (uses.All(use => use.Signs == Signs.Nonzero || (use.Degree == 1 && use.IsInequality)))
            return [FourierMotzkin()];
        IEnumerable<Move?> moves = uses is [var only]
            ? [Alone(only)]
            : [.. uses.Select(Bound), .. uses.Select(ForcedCoefficient)];
        return moves.Append(LastResort()).OfType<Move>();
    }

    /// <summary>Coefficients of one sign settle a literal: it is implied, or it closes the branch.</summary>
    private Rewrite? Descartes(Occurrence use)
    {
        var signs = Signs.Zero;
        for (var k = use.Degree; k >= 0 && signs != Signs.Any && branch.Literals.Length > 1; k--)
            signs = signs.Plus(use[k].Signs.Times(range.Power(k)));
        if (branch.Literals.Length == 1 || (!signs.Within(use.Signs) && use.Signs.Within(signs)))
            return null;
        Step step = signs.Within(use.Signs)
            ? new Drop(use.Literal.Polynomial)
            : new Combine([.. Terms(use, Enumerable.Range(0, use.Degree + 1), 1)]);
        return new(Free, () => [step], solution => solution);
    }

    private Rewrite? VanishingLead(Occurrence use) =>
        use.Lead.Signs != Signs.Zero
            ? null
            : new(
                Free,
                () => [new Combine([Whole(use), .. Terms(use, [use.Degree], -1)]), new Drop(use.Literal.Polynomial)],
                solution => solution
            );

    /// <summary>
    /// Whether every literal holds for all large x, or for all small x, or a lone equation changes sign in between.
    /// </summary>
    private bool IsSatisfiedAtAnEnd()
    {
        if (uses is [{ Signs: Signs.Zero } equation])
        {
            return equation.Lead.IsStrict
                && (range == Signs.Any ? equation.Degree % 2 == 1 : equation[0].Signs == equation.Lead.Signs.Negated());
        }
        var inequalities = uses.Where(use => use.Signs != Signs.Nonzero).ToArray();
        return inequalities.All(use => use.IsInequality)
            && (
                inequalities.All(use => use.Lead.Signs == Signs.Positive)
                || inequalities.All(use => use[0].Signs == Signs.Positive)
                || (
                    range.Allows(Signs.Negative)
                    && inequalities.All(use => use.Lead.Signs.Times(Signs.Negative.Power(use.Degree)) == Signs.Positive)
                )
            );
    }

    private Move FourierMotzkin()
    {
        var bounds = uses.Where(use => use.IsInequality).ToList();
        if (range is Signs.Positive or Signs.Nonnegative)
            bounds.Add(new Occurrence(new Literal(x, range), x, branch));
        if (bounds.Find(bound => !bound.Lead.IsStrict) is { } unsure)
            return unsure.Lead.Split(Size + OpensACase, branch);
        var pairs = (
            from lower in bounds
            where lower.Lead.Signs == Signs.Positive
            from upper in bounds
            where upper.Lead.Signs == Signs.Negative
            select (Lower: lower, Upper: upper)
        ).ToArray();
        // Two weak bounds may pin x to the one value that an inequation forbids.
        var isPunctured = range == Signs.Nonzero || uses.Any(use => use.Signs == Signs.Nonzero);
        if (
            isPunctured
            && pairs.FirstOrDefault(p => (p.Lower.Signs & p.Upper.Signs) == Signs.Nonnegative).Upper is { } weak
        )
            return new CaseSplit(Size + OpensACase, new Literal(weak.Polynomial, Signs.Positive));
        var terms = pairs.Sum(p =>
            (double)p.Lower.Lead.Polynomial.TermCount * p.Upper[0].Polynomial.TermCount
            + (double)p.Upper.Lead.Polynomial.TermCount * p.Lower[0].Polynomial.TermCount
        );
        return Project(Math.Log(1 + terms) - 2 + 1.5 * (pairs.Length - uses.Length + 1), () =>
            pairs.Select(p => new Combine([
                p.Upper.Lead.Times(-1, (p.Lower.Polynomial, 1)),
                p.Lower.Lead.Times(1, (p.Upper.Polynomial, 1)),
            ]))
        );
    }

    /// <summary>x occurs in one literal only, which no end of its range satisfies for certain.</summary>
    private Move? Alone(Occurrence use)
    {
        if (range is not (Signs.Positive or Signs.Any) || use.Degree == 1)
            return null;
        Signed[] ends = range == Signs.Positive ? [use.Lead, use[0]] : [use.Lead];
        if (Array.Find(ends, end => !end.IsStrict && end.Signs != Signs.Zero) is { } unsure)
            return unsure.Split(Size + OpensACase + 2 * (use.Degree - 2), branch);
        if (use.Degree > 2)
            return null;
        // With f = a x^2 + b x + c turned so that a < 0 <= f: b^2 - 4 a c = (2 a x + b)^2 - 4 a f, and b x = f - a x^2
        // - c.
        var turn = use.Lead.Signs == Signs.Negative ? 1 : -1;
        var (a, b) = (use[2].Polynomial, use[1].Polynomial);
        Step discriminant = new Combine([new(1, [(2 * a * x + b, 2)]), use.Lead.Times(-4, (use.Polynomial, 1))]);
        Step[] middle =
            range == Signs.Any ? [] : [new Combine([Whole(use) with { Unit = turn }, .. Terms(use, [0, 2], -turn)])];
        Step[] divided = range == Signs.Any || b.IsZero ? [] : [new Factorise([new(1, [(b, 1), (x, 1)])])];
        return Project(1.6 * Size, () => [discriminant, .. middle, .. divided]) with { IsPlain = false };
    }

    /// <summary>
    /// A bound on x becomes the sign of a new variable: x = L + t above L, and x = U t / (1 + t) below U.
    /// </summary>
    private Move? Bound(Occurrence use)
    {
        if (use.Degree > 1 || !use.IsInequality)
            return null;
        var cost = EquationMoves.Growth(branch, x, use.Polynomial.TermCount + 1, use.Literal) - 1;
        if (!use.Lead.IsStrict)
            return use.Lead.Split(cost + OpensACase, branch);
        if (
            range is Signs.Any or Signs.Nonzero
            || (use.Lead.Signs == Signs.Positive && use[0].Signs.Within(Signs.Nonpositive))
        )
            return Change(cost, use.Polynomial, Polynomial.One, use.Lead.Lemma);
        if (use.Lead.Signs == Signs.Positive)
            return use[0].Signs == Signs.Nonnegative ? null : use[0].Split(cost + OpensACase, branch);
        if (use[0].Signs != Signs.Positive)
            cost += 1.5;
        return use.Signs == Signs.Positive ? Change(cost, x, use.Polynomial, use.Lead.Lemma)
            : range == Signs.Positive ? Change(cost, use.Polynomial, x, use.Lead.Lemma)
            : new CaseSplit(cost + OpensACase / 2, new Literal(x, Signs.Positive));
    }

    /// <summary>If all coefficients but one work against an inequality, that one must work for it.</summary>
    private CaseSplit? ForcedCoefficient(Occurrence use) =>
        use.IsInequality
        && range.Within(Signs.Nonnegative)
        && Enumerable.Range(0, use.Degree + 1).Where(k => use[k].Signs.Allows(Signs.Positive)).ToArray() is [var k]
        && use[k].Signs == Signs.Any
            ? use[k].Split(Size + OpensACase, branch)
            : null;

    private CaseSplit? LastResort() =>
        range == Signs.Positive
            ? null
            : new(Size + 2 * OpensACase + (range == Signs.Nonnegative ? 0 : 2), new Literal(x, Signs.Positive));

    private Rewrite Project(double cost, Func<IEnumerable<Step>> consequences) =>
        new(cost, () => [.. consequences(), new Forget([x])], solution => solution.Extended(x, branch));

    private Rewrite Change(double cost, Polynomial numerator, Polynomial denominator, IEnumerable<Step> lemmas)
    {
        var define = new Lazy<Define>(() => new(fresh(), numerator, denominator));
        return new(cost, Steps, solution => solution.Solved(x, define.Value.Equation));

        IEnumerable<Step> Steps()
        {
            // The coefficient of x in t d - n is t d' - n', and each of the two parts has a known sign.
            Polynomial t = define.Value.Name;
            var above = Signed.Of(numerator.Derivative(x), branch);
            var below = Signed.Of(denominator.Derivative(x), branch);
            Step[] lead = below.Polynomial.IsZero ? [] : [new Combine([below.Times(1, (t, 1)), above.Times(-1)])];
            return [.. lemmas, define.Value, .. lead, new Eliminate(define.Value.Equation, x)];
        }
    }

    private static Factorization Whole(Occurrence use) => new(1, [(use.Polynomial, 1)]);

    private IEnumerable<Factorization> Terms(Occurrence use, IEnumerable<int> powers, int multiple) =>
        powers.Where(k => !use[k].Polynomial.IsZero).Select(k => use[k].Times(multiple, (x, k)));
}
