using EpiSymbolic.Algebra;

namespace EpiSymbolic.Facts;

/// <summary>A formula as the checker sees it: about polynomials, with every atom an unknown like any other.</summary>
internal abstract record Clause
{
    public static Clause True { get; } = new AllOf([]);
    public static Clause False { get; } = new AnyOf([]);

    public IEnumerable<Literal> Literals =>
        this switch
        {
            AllOf all => all.Parts.SelectMany(part => part.Literals),
            AnyOf any => any.Parts.SelectMany(part => part.Literals),
            _ => [(Literal)this],
        };

    public static Clause All(params IEnumerable<Clause> parts)
    {
        var flat = ImmutableArray.CreateBuilder<Clause>();
        foreach (var part in parts)
        {
            if (part is AnyOf { Parts.IsEmpty: true })
                return False;
            flat.AddRange(part is AllOf all ? all.Parts : [part]);
        }
        return flat.Count == 1 ? flat[0] : new AllOf(flat.ToImmutable());
    }

    public static Clause Any(params IEnumerable<Clause> parts)
    {
        var flat = ImmutableArray.CreateBuilder<Clause>();
        foreach (var part in parts)
        {
            if (part is AllOf { Parts.IsEmpty: true })
                return True;
            flat.AddRange(part is AnyOf any ? any.Parts : [part]);
        }
        return flat.Count == 1 ? flat[0] : new AnyOf(flat.ToImmutable());
    }

    public Clause Map(Func<Literal, Clause> change) =>
        this switch
        {
            AllOf all => All(all.Parts.Select(part => part.Map(change))),
            AnyOf any => Any(any.Parts.Select(part => part.Map(change))),
            _ => change((Literal)this),
        };
}

internal sealed record AllOf(ImmutableArray<Clause> Parts) : Clause;

internal sealed record AnyOf(ImmutableArray<Clause> Parts) : Clause;

/// <summary>A polynomial has one of these signs. It is kept primitive, with a positive leading coefficient.</summary>
internal sealed record Literal : Clause
{
    public Literal(Polynomial polynomial, Signs signs)
    {
        Polynomial = polynomial.IsZero ? polynomial : polynomial.PrimitivePart();
        Signs = polynomial.IsZero || polynomial.CoefficientSign(0) > 0 ? signs : signs.Negated();
    }

    public Polynomial Polynomial { get; }
    public Signs Signs { get; init; }
    public Literal Opposite => this with { Signs = Signs.Complement() };

    public bool Mentions(Variable variable) => Polynomial.Variables.Contains(variable);
}
