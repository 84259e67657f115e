using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Search;

/// <summary>Exact values for the variables of a branch. One that is not listed is 1.</summary>
internal sealed class Solution(ImmutableDictionary<Variable, RationalFunction> values)
{
    public static Solution Empty { get; } = new(ImmutableDictionary<Variable, RationalFunction>.Empty);

    public RationalFunction this[Variable variable] =>
        Theory.IsConstant(variable) ? variable : values.GetValueOrDefault(variable, RationalFunction.One);

    /// <summary>The simplest value in the range of each variable.</summary>
    public static Solution Simplest(Branch branch) =>
        new(
            branch.Ranges.ToImmutableDictionary(
                range => range.Polynomial.Variables[0],
                range =>
                    (RationalFunction)(
                        range.Signs.Allows(Signs.Positive) ? 1
                        : range.Signs.Allows(Signs.Negative) ? -1
                        : 0
                    )
            )
        );

    public Solution With(Variable variable, RationalFunction value) => new(values.SetItem(variable, value));

    public Solution With(IEnumerable<Variable> variables, Solution source) =>
        variables.Aggregate(this, (solution, variable) => solution.With(variable, source[variable]));

    public RationalFunction ValueOf(Polynomial polynomial) =>
        polynomial.Variables.All(v => this[v].AsRational is not null)
            ? polynomial.Evaluate(v => this[v].AsRational!.Value)
            : polynomial.At(v => this[v]);

    public bool Satisfies(Clause clause) =>
        clause switch
        {
            AllOf all => all.Parts.All(Satisfies),
            AnyOf any => any.Parts.Any(Satisfies),
            Literal literal => Constants.Sign(ValueOf(literal.Polynomial)) is { } sign
                && literal.Signs.Allows(SignArithmetic.Of(sign)),
            _ => false,
        };

    /// <summary>
    /// Chooses the simplest value of one more variable that satisfies the literals of a branch; null if none does.
    /// </summary>
    public Solution? Extended(Variable variable, Branch branch)
    {
        Literal[] conditions =
        [
            .. branch
                .Ranges.Concat(branch.Literals)
                .Where(literal => literal.Mentions(variable))
                .Select(l => Restricted(l, variable)),
        ];
        return Candidates(variable, conditions)
            .Select(value => With(variable, value))
            .FirstOrDefault(s => conditions.All(s.Satisfies));
    }

    /// <summary>The value of a variable that a linear equation determines.</summary>
    public Solution? Solved(Variable variable, Polynomial equation) =>
        equation.Coefficients(variable) is [var b, var a] && Constants.Sign(ValueOf(a)) is not (0 or null)
            ? With(variable, -ValueOf(b) / ValueOf(a))
            : null;

    private Literal Restricted(Literal literal, Variable variable)
    {
        var value = literal.Polynomial.At(v => v.Equals(variable) ? v : this[v]);
        return new(value.Numerator, literal.Signs.Times(SignArithmetic.Of(Constants.Sign(value.Denominator) ?? 1)));
    }

    private static IEnumerable<RationalFunction> Candidates(Variable variable, Literal[] conditions)
    {
        foreach (var simple in SimpleNumbers.Signed)
            yield return simple;
        var roots = conditions
            .Where(literal => literal.Mentions(variable))
            .SelectMany(l => Roots(l.Polynomial, variable))
            .Distinct()
            .ToList();
        var ends = roots
            .Select(root => Constants.Enclose(root, 120))
            .OfType<Interval>()
            .OrderBy(interval => interval.Lower)
            .ToList();
        var between = ends.Zip(ends.Skip(1))
            .Where(gap => gap.First.Upper < gap.Second.Lower)
            .Select(gap => SimpleNumbers.Between(gap.First.Upper, gap.Second.Lower));
        Rational[] outside = ends.Count == 0 ? [] : [ends[^1].Upper.Floor() + 1, ends[0].Lower.Floor() - 1];
        var simplestFirst = between
            .Concat(outside)
            .Select(q => (RationalFunction)q)
            .Concat(roots)
            .OrderBy(SimpleNumbers.Height);
        foreach (var value in simplestFirst)
            yield return value;
    }

    private static ImmutableArray<RationalFunction> Roots(Polynomial polynomial, Variable variable) =>
        polynomial.Coefficients(variable) is [var b, var a]
            ? Constants.Sign(a) is 0 or null
                ? []
                : [-(RationalFunction)b / a]
            : polynomial.Variables.Remove(variable).All(v => v is RootAtom or AlgebraicAtom)
                ? RealRoots.Of(polynomial, variable)
                : [];
}
