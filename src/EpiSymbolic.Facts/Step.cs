using System.Numerics;
using EpiSymbolic.Algebra;

namespace EpiSymbolic.Facts;

/// <summary>Steps that lead from what is supposed to a contradiction.</summary>
internal sealed record Certificate(ImmutableArray<Step> Steps)
{
    /// <summary>The steps, and those of every case.</summary>
    public IEnumerable<Step> AllSteps =>
        Steps.SelectMany(step => step is Split split ? split.Case.AllSteps.Prepend(step) : [step]);

    public bool Closes(Branch branch)
    {
        foreach (var step in Steps.TakeWhile(_ => !branch.IsClosed))
        {
            if (step.Apply(branch) is not { } next)
                return false;
            branch = next;
        }
        return branch.IsClosed;
    }
}

/// <summary>A rule of inference. If the branch has a real solution, so has the one that the rule returns.</summary>
internal abstract record Step
{
    /// <summary>Null if the rule does not apply.</summary>
    public abstract Branch? Apply(Branch branch);

    protected static Polynomial Expand(Factorization product) =>
        product.Factors.Aggregate((Polynomial)product.Unit, (total, f) => total * f.Factor.Pow(f.Power));

    protected static bool IsWellFormed(Factorization product) =>
        !product.Unit.IsZero && product.Factors.All(f => f.Power > 0);
}

/// <summary>
/// The case in which a literal holds is contradictory, so its opposite holds: no case can be left out.
/// </summary>
internal sealed record Split(Literal Literal, Certificate Case) : Step
{
    public override Branch? Apply(Branch branch) =>
        Case.Closes(branch.With(Literal)) ? branch.With(Literal.Opposite) : null;
}

/// <summary>Each condition on one of these products becomes conditions on its factors.</summary>
internal sealed record Factorise(ImmutableArray<Factorization> Products) : Step
{
    public override Branch? Apply(Branch branch) =>
        Products.All(IsWellFormed) ? Rewrite(branch, Products.Select(product => (Expand(product), product))) : null;

    public static Branch Rewrite(Branch branch, IEnumerable<(Polynomial Expanded, Factorization Product)> products)
    {
        var table = new Dictionary<Polynomial, (Factorization Product, Signs Unit)>();
        foreach (var (expanded, product) in products)
        {
            var unit = new Literal(expanded, Signs.Positive);
            table[unit.Polynomial] = (product, unit.Signs);
        }
        // A factor's sign is read off the ranges alone: a literal must not be used to simplify itself away.
        var ranges = Branch.Of(branch.Ranges);
        return branch.Map(l =>
            table.TryGetValue(l.Polynomial, out var f) ? ranges.Product(f.Product, l.Signs.Times(f.Unit)) : l
        );
    }
}

/// <summary>A change of variable begins: a new symbol names a quotient whose denominator is not 0.</summary>
internal sealed record Define(Symbol Name, Polynomial Numerator, Polynomial Denominator) : Step
{
    public Polynomial Equation => (Polynomial)Name * Denominator - Numerator;

    public override Branch? Apply(Branch branch)
    {
        var below = branch.SignsOf(Denominator);
        var mentioned = branch.Variables.Concat(Numerator.Variables).Concat(Denominator.Variables);
        if (below.Allows(Signs.Zero) || mentioned.Any(v => v.Equals(Name)))
            return null;
        return branch.With(
            new Literal(Name, branch.SignsOf(Numerator).Times(below)),
            new Literal(Equation, Signs.Zero)
        );
    }
}

/// <summary>
/// Every polynomial is replaced by its remainder on division by an equation, whose leading coefficient in the
/// variable is not 0. A linear equation thus eliminates the variable; its range becomes a condition on the rest.
/// </summary>
internal sealed record Eliminate(Polynomial Equation, Variable Variable) : Step
{
    public override Branch? Apply(Branch branch)
    {
        var coefficients = Equation.Coefficients(Variable);
        if (
            coefficients.Length < 2
            || branch.SignsOf(Equation) != Signs.Zero
            || branch.SignsOf(coefficients[^1]).Allows(Signs.Zero)
        )
            return null;
        var reduced = branch.Clauses.Select(clause =>
            clause.Map(l => l.Mentions(Variable) ? Remainder(branch, l, coefficients) : l)
        );
        return Branch.Of(coefficients.Length == 2 ? reduced : reduced.Append(new Literal(Equation, Signs.Zero)));
    }

    private Clause Remainder(Branch branch, Literal literal, ImmutableArray<Polynomial> divisor)
    {
        var (rest, power, degree) = (literal.Polynomial, 0, divisor.Length - 1);
        if (degree == 1)
            (rest, power) = (rest.SubstituteCleared(Variable, -divisor[0], divisor[1]), rest.Degree(Variable));
        for (; rest.Degree(Variable) >= degree; power++)
            rest =
                divisor[^1] * rest
                - rest.Coefficients(Variable)[^1]
                    * ((Polynomial)Variable).Pow(rest.Degree(Variable) - degree)
                    * Equation;
        // rest is the literal's polynomial times divisor[^1]^power.
        var lead = branch.SignsOf(divisor[^1]).Power(power);
        if (lead != Signs.Nonzero || literal.Signs == literal.Signs.Negated())
            return new Literal(rest, literal.Signs.Times(lead));
        return Clause.Any(
            Clause.All(new Literal(divisor[^1], Signs.Positive), new Literal(rest, literal.Signs)),
            Clause.All(new Literal(divisor[^1], Signs.Negative), new Literal(rest, literal.Signs.Negated()))
        );
    }
}

/// <summary>
/// A sum of products has the sign that the rule of signs gives it. Squares, Pólya multipliers, products of
/// hypotheses and multiples of equations are all such products (Stengle's Positivstellensatz).
/// </summary>
internal sealed record Combine(ImmutableArray<Factorization> Terms) : Step
{
    public override Branch? Apply(Branch branch)
    {
        if (!Terms.All(IsWellFormed))
            return null;
        var sum = Polynomial.Sum(Terms.Select(Expand));
        var signs = Terms.Aggregate(Signs.Zero, (total, term) => total.Plus(branch.SignsOf(term)));
        var next = branch.With(new Literal(sum, signs));
        var eachVanishes = signs == Signs.Nonnegative && next.SignsOf(sum) == Signs.Zero;
        return eachVanishes ? next.With(Terms.Select(term => branch.Product(term, Signs.Zero))) : next;
    }
}

/// <summary>
/// The weighted inequality of arithmetic and geometric means: if the terms are nonnegative and their geometric
/// mean is at least |mean|, then their arithmetic mean is at least that, and equals it only if every term does.
/// </summary>
internal sealed record Means(ImmutableArray<(Polynomial Term, int Weight)> Terms, Polynomial Mean) : Step
{
    public Polynomial Bracket =>
        Terms.Aggregate(Polynomial.Zero, (sum, t) => sum + (BigInteger)t.Weight * (t.Term - Mean));

    public override Branch? Apply(Branch branch)
    {
        var total = Terms.Sum(t => t.Weight);
        if (Terms.IsEmpty || Terms.Any(t => t.Weight <= 0 || branch.SignsOf(t.Term).Allows(Signs.Negative)))
            return null;
        if (branch.SignsOf(Expand(new Factorization(1, Terms)) - Mean.Pow(total)).Allows(Signs.Negative))
            return null;
        var allEqual = Clause.All(Terms.Select(t => new Literal(t.Term - Mean, Signs.Zero)));
        return branch.With(
            new Literal(Bracket, Signs.Nonnegative),
            Clause.Any(new Literal(Bracket, Signs.Positive), allEqual)
        );
    }
}

/// <summary>Sets aside the open alternatives, and all that is known of these variables.</summary>
internal sealed record Forget(ImmutableArray<Variable> Variables) : Step
{
    public override Branch Apply(Branch branch)
    {
        var forgotten = Variables.ToHashSet();
        var literals = branch.Ranges.Concat(branch.Literals);
        return Branch.Of(literals.Where(l => !l.Polynomial.Variables.Any(forgotten.Contains)));
    }
}

/// <summary>Sets aside one literal that the others imply.</summary>
internal sealed record Drop(Polynomial Polynomial) : Step
{
    public override Branch Apply(Branch branch) =>
        Branch.Of(
            branch.Clauses.Where(clause => clause is not Literal literal || !literal.Polynomial.Equals(Polynomial))
        );
}

/// <summary>No cell of a cylindrical algebraic decomposition (Collins 1975) satisfies the literals.</summary>
internal sealed record Decompose : Step
{
    public override Branch? Apply(Branch branch) => Solution(branch) is null ? Branch.Of(Clause.False) : null;

    public static ImmutableDictionary<Variable, RationalFunction>? Solution(Branch branch)
    {
        var mentioned = branch.Literals.SelectMany(literal => literal.Polynomial.Variables).ToHashSet();
        var literals = Theory.WithConstantsFixed([
            .. branch.Ranges.Where(range => mentioned.Any(range.Mentions)),
            .. branch.Literals,
        ]);
        return CylindricalDecomposition.FindPoint([.. literals.Select(literal => literal.Polynomial)], Holds);

        bool? Holds(IReadOnlyList<int?> signs) =>
            literals.Where((literal, i) => signs[i] is { } sign && !literal.Signs.Allows(SignArithmetic.Of(sign))).Any()
                ? false
            : signs.Contains(null) ? null
            : true;
    }
}

/// <summary>The equations have finitely many real solutions, and each of them breaks some literal.</summary>
internal sealed record Enumerate : Step
{
    public override Branch? Apply(Branch branch) =>
        Solutions(branch) is { IsEmpty: true } ? Branch.Of(Clause.False) : null;

    /// <summary>The solutions of the equations that break no literal; null if there may be infinitely many.</summary>
    public static ImmutableArray<ImmutableDictionary<Variable, RationalFunction>>? Solutions(Branch branch)
    {
        var literals = Theory.WithConstantsFixed(branch.Literals);
        Polynomial[] equations = [.. literals.Where(l => l.Signs == Signs.Zero).Select(l => l.Polynomial)];
        Variable[] unknowns = [.. equations.SelectMany(equation => equation.Variables).Distinct()];
        Literal[] others =
        [
            .. branch
                .Ranges.Concat(literals)
                .Where(l => l.Signs != Signs.Zero && l.Polynomial.Variables.All(unknowns.Contains)),
        ];
        Polynomial[] nonzero =
        [
            .. branch.Ranges.Intersect(others).Where(l => !l.Signs.Allows(Signs.Zero)).Select(l => l.Polynomial),
        ];
        if (equations.Length == 0 || PolynomialSystem.RealSolutions(equations, unknowns, nonzero) is not { } solutions)
            return null;
        var points = solutions.Select(values =>
            unknowns.Zip(values).ToImmutableDictionary(pair => pair.First, pair => pair.Second)
        );
        return [.. points.Where(point => !others.Any(l => Breaks(point, l)))];
    }

    private static bool Breaks(ImmutableDictionary<Variable, RationalFunction> point, Literal literal) =>
        Constants.Sign(literal.Polynomial.At(v => point[v])) is { } sign
        && !literal.Signs.Allows(SignArithmetic.Of(sign));
}
