using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Search;

/// <summary>A shape for an unknown function, and what its coefficients must satisfy.</summary>
internal sealed record Template(ConcreteFunction Function, Formula Coefficients)
{
    /// <summary>The library's denominators are linear in an argument, or else never 0.</summary>
    public bool HasAPole => Function.Formals.Any(x => Function.Body.Denominator.Degree(x) == 1);
}

/// <summary>
/// The usual incidences with unknown positive coefficients, simplest first, and then general polynomials of low degree.
/// </summary>
internal static class FunctionLibrary
{
    private delegate RationalFunction Shape(
        RationalFunction x,
        RationalFunction y,
        RationalFunction a,
        RationalFunction b
    );

    private static readonly Shape[] OfTwo =
    [
        (x, y, a, b) => a * x,
        (x, y, a, b) => a,
        (x, y, a, b) => a * x * y,
        (x, y, a, b) => x * (a + b * y),
        (x, y, a, b) => a * x + b * y,
        (x, y, a, b) => a * x / (1 + b * y),
        (x, y, a, b) => a * x / (1 + b * x),
        (x, y, a, b) => x * (a + b * y * y),
        (x, y, a, b) => a * x * y / (1 + b * y),
        (x, y, a, b) => a * x * y * y,
        (x, y, a, b) => x * y * (a + b * y),
        (x, y, a, b) => a + b * x,
        (x, y, a, b) => a * x * y / (1 + b * y * y),
        (x, y, a, b) => a * x * y * y / (1 + b * y * y),
        (x, y, a, b) => a / (1 + b * y),
        // These two have no pole at any real argument.
        (x, y, a, b) => a / (1 + b * y * y),
        (x, y, a, b) => a * (1 + b * y) / (1 + b * y + b * b * y * y),
    ];

    public static IEnumerable<Template> For(string name, int arity)
    {
        ImmutableArray<Symbol> formals = [.. Enumerable.Range(1, arity).Select(k => new Symbol($"$x{k}"))];
        Symbol Coefficient(int k) => new($"${name}{k}");
        var (a, b) = (Coefficient(0), Coefficient(1));
        var roles = (from x in formals from y in formals where arity == 1 || !x.Equals(y) select (x, y))
            .Take(6)
            .ToArray();
        var bodies = OfTwo.SelectMany(shape => roles.Select(role => shape(role.x, role.y, a, b))).Distinct();
        foreach (var body in bodies)
            yield return new(
                new(name, formals, body),
                Formula.All(new[] { a, b }.Where(body.DependsOn).Select(c => Formula.Positive(c)))
            );
        RationalFunction[] linear = [RationalFunction.One, .. formals.Select(x => (RationalFunction)x)];
        RationalFunction[] quadratic = [.. linear.SelectMany((u, i) => linear.Skip(i).Select(v => u * v))];
        foreach (var terms in new[] { linear, quadratic })
        {
            var function = new ConcreteFunction(
                name,
                formals,
                RationalFunction.Sum(terms.Select((term, k) => Coefficient(k) * term))
            );
            yield return new(function, Formula.All(terms.Select((_, k) => Formula.Nonnegative(Coefficient(k)))));
            yield return new(function, Formula.True);
        }
    }
}
