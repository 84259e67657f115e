using EpiSymbolic.Algebra;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Tactics;

/// <summary>A product of powers of states and of irreducible expressions in them, such as S I / (1 + a I).</summary>
internal sealed class Profile : IEquatable<Profile>
{
    private readonly int hash;

    private Profile(ImmutableArray<(Polynomial Generator, int Power)> powers) =>
        (Powers, hash) = (powers, powers.Sum(p => p.GetHashCode() >> 8));

    public static Profile One { get; } = new([]);

    public ImmutableArray<(Polynomial Generator, int Power)> Powers { get; }
    public bool IsOne => Powers.IsEmpty;
    public Profile Inverse => new([.. Powers.Select(p => (p.Generator, -p.Power))]);
    public RationalFunction Value =>
        field ??= RationalFunction.Product(Powers.Select(p => ((RationalFunction)p.Generator).Pow(p.Power)));

    /// <summary>The state and its power, if this is a positive power of one state.</summary>
    public (Symbol State, int Power)? PurePower =>
        Powers is [({ TermCount: 1, Variables: [Symbol state] }, > 0 and var power)] ? (state, power) : null;

    public static Profile Of(Polynomial generator, int power = 1) => power == 0 ? One : new([(generator, power)]);

    public static Profile operator *(Profile a, Profile b) =>
        a.IsOne ? b
        : b.IsOne ? a
        : new([
            .. a.Powers.Select(p => (p.Generator, Power: p.Power + b.PowerOf(p.Generator))).Where(p => p.Power != 0),
            .. b.Powers.Where(p => a.PowerOf(p.Generator) == 0),
        ]);

    public static Profile operator /(Profile a, Profile b) => a * b.Inverse;

    public int PowerOf(Polynomial generator) => Powers.FirstOrDefault(p => p.Generator == generator).Power;

    public bool Equals(Profile? other) =>
        other?.hash == hash
        && other.Powers.Length == Powers.Length
        && Powers.All(p => other.PowerOf(p.Generator) == p.Power);

    public override bool Equals(object? obj) => Equals(obj as Profile);

    public override int GetHashCode() => hash;
}

/// <summary>A sum of profiles, with coefficients that are free of the states.</summary>
internal sealed class Expansion
{
    private readonly OrderedDictionary<Profile, RationalFunction> terms = [];

    private Expansion(IEnumerable<(Profile Profile, RationalFunction Coefficient)> parts)
    {
        foreach (var group in parts.GroupBy(part => part.Profile, part => part.Coefficient))
        {
            Budget.Spend(50);
            if (RationalFunction.Sum(group) is { IsZero: false } sum)
                terms[group.Key] = sum;
        }
    }

    public static Expansion One => Of(Profile.One, 1);

    public IEnumerable<(Profile Profile, RationalFunction Coefficient)> Terms =>
        terms.Select(term => (term.Key, term.Value));
    public IEnumerable<Profile> Profiles => terms.Keys;
    public RationalFunction Value => RationalFunction.Sum(terms.Select(term => term.Value * term.Key.Value));

    public RationalFunction this[Profile profile] => terms.GetValueOrDefault(profile, RationalFunction.Zero);

    public static Expansion Of(Profile profile, RationalFunction coefficient) => new([(profile, coefficient)]);

    /// <summary>
    /// The numerator term by term, over the denominator. Factors that are to be kept whole are taken out first.
    /// </summary>
    public static Expansion Of(Model model, RationalFunction value, IEnumerable<Polynomial>? whole = null)
    {
        var below = value.DenominatorFactors;
        var (numerator, common, scale) = (value.Numerator, Profile.One, (RationalFunction)below.Unit);
        var irreducibles = below.Factors.SelectMany(f =>
            f.Factor.Factor() is var split ? split.Factors.Select(p => (p.Factor, p.Power * f.Power)) : []
        );
        foreach (var (factor, power) in irreducibles)
            (common, scale) = model.HasStates(factor)
                ? (common * Profile.Of(factor, -power), scale)
                : (common, scale * factor.Pow(power));
        foreach (var factor in value.IsZero ? [] : whole ?? [])
        {
            for (; numerator.DivideExactly(factor) is { } quotient; numerator = quotient)
                common *= Profile.Of(factor);
        }
        Variable[] moving = [.. numerator.Variables.Where(v => model.HasStates(v))];
        return new(Split(numerator, moving).Select(part => (part.Profile * common, part.Coefficient / scale)));
    }

    public static Expansion Sum(IEnumerable<Expansion> parts) => new(parts.SelectMany(part => part.Terms));

    public static Expansion operator +(Expansion a, Expansion b) => Sum([a, b]);

    public static Expansion operator -(Expansion a, Expansion b) => a + -1 * b;

    public static Expansion operator *(RationalFunction scale, Expansion a) =>
        a.Map(coefficient => scale * coefficient);

    public static Expansion operator *(Expansion a, Expansion b) =>
        new(from x in a.Terms from y in b.Terms select (x.Profile * y.Profile, x.Coefficient * y.Coefficient));

    public Expansion Map(Func<RationalFunction, RationalFunction> change) =>
        new(Terms.Select(term => (term.Profile, change(term.Coefficient))));

    private static IEnumerable<(Profile Profile, RationalFunction Coefficient)> Split(
        Polynomial polynomial,
        Variable[] variables
    )
    {
        if (variables.FirstOrDefault(v => polynomial.Degree(v) > 0) is not { } variable)
            return [(Profile.One, polynomial)];
        return polynomial
            .Coefficients(variable)
            .Index()
            .Where(c => !c.Item.IsZero)
            .SelectMany(c =>
                Split(c.Item, variables)
                    .Select(part => (Profile.Of(variable, c.Index) * part.Profile, part.Coefficient))
            );
    }
}
