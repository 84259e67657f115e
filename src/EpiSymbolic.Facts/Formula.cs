using EpiSymbolic.Algebra;

namespace EpiSymbolic.Facts;

/// <summary>A statement about real numbers: sign conditions joined by "and" and "or".</summary>
internal abstract record Formula
{
    public static Formula True { get; } = new Conjunction([]);
    public static Formula False { get; } = new Disjunction([]);

    /// <summary>The sign conditions that occur, leaving out those under a quantifier.</summary>
    public IEnumerable<SignCondition> Conditions =>
        this switch
        {
            SignCondition condition => [condition],
            Junction junction => junction.Parts.SelectMany(part => part.Conditions),
            _ => [],
        };

    /// <summary>The formulas of which this is the conjunction.</summary>
    public ImmutableArray<Formula> Conjuncts => this is Conjunction all ? all.Parts : [this];

    /// <summary>The free symbols, in order.</summary>
    public ImmutableArray<Symbol> Symbols =>
        this switch
        {
            SignCondition condition => condition.Value.Symbols,
            Junction junction => [.. junction.Parts.SelectMany(part => part.Symbols).Distinct().Order()],
            Universal law => [.. (law.Domain & law.Body).Symbols.Except(law.Bound)],
            _ => [],
        };

    public static Formula Positive(RationalFunction value) => Sign(value, Signs.Positive);

    public static Formula Nonnegative(RationalFunction value) => Sign(value, Signs.Nonnegative);

    public static Formula Negative(RationalFunction value) => Sign(value, Signs.Negative);

    public static Formula Nonpositive(RationalFunction value) => Sign(value, Signs.Nonpositive);

    public static Formula Zero(RationalFunction value) => Sign(value, Signs.Zero);

    public static Formula Nonzero(RationalFunction value) => Sign(value, Signs.Nonzero);

    /// <summary>
    /// The denominator of <paramref name="value"/> is not 0, and its sign is one of <paramref name="signs"/>.
    /// </summary>
    public static Formula Sign(RationalFunction value, Signs signs) =>
        value.AsRational is { } number ? Of(signs.Allows(SignArithmetic.Of(number.Sign)))
        : signs == Signs.None ? False
        : new SignCondition(value, signs);

    /// <summary>The denominator of <paramref name="value"/> is not 0.</summary>
    public static Formula Defined(RationalFunction value) =>
        All(value.DenominatorFactors.Factors.Select(f => Nonzero(f.Factor)));

    /// <summary>Each root, logarithm and power in <paramref name="value"/> has a real value.</summary>
    public static Formula Real(RationalFunction value) => value.Atoms.IsEmpty ? True : All(value.Atoms.Select(Real));

    /// <summary>A power with any exponent but an integer needs a base that is not negative. 0^0 is 1.</summary>
    public static Formula RealPower(RationalFunction @base, RationalFunction exponent) =>
        exponent.AsRational switch
        {
            { IsInteger: true } whole => whole.Sign < 0 ? Nonzero(@base) : True,
            { } fraction => fraction.Sign < 0 ? Positive(@base) : Nonnegative(@base),
            null => Nonnegative(@base) & (Nonzero(@base) | Nonnegative(exponent)),
        };

    public static Formula Of(bool truth) => truth ? True : False;

    public static Formula All(params IEnumerable<Formula> parts)
    {
        // A loop, since a proof spends much of its time here and most parts are true.
        List<Formula>? flat = null;
        foreach (var part in parts)
        {
            if (part is not Conjunction all)
                (flat ??= []).Add(part);
            else if (!all.Parts.IsEmpty)
                (flat ??= []).AddRange(all.Parts.AsSpan());
        }
        if (flat is null or [_])
            return flat?[0] ?? True;
        var seen = new HashSet<Formula>(flat.Count);
        flat.RemoveAll(part => !seen.Add(part));
        return seen.Contains(False) ? False
            : flat.Count == 1 ? flat[0]
            : new Conjunction([.. flat]);
    }

    public static Formula Any(params IEnumerable<Formula> parts)
    {
        ImmutableArray<Formula> flat =
        [
            .. parts.SelectMany(part => part is Disjunction any ? any.Parts : [part]).Distinct(),
        ];
        return flat.Contains(True) ? True
            : flat.Length == 1 ? flat[0]
            : new Disjunction(flat);
    }

    /// <summary>
    /// <paramref name="body"/> holds for all values of <paramref name="bound"/> in <paramref name="domain"/>.
    /// </summary>
    public static Formula ForAll(IEnumerable<Symbol> bound, Formula domain, Formula body) =>
        All(body.Conjuncts.Select(part => new Universal([.. bound], domain, part)));

    public static Formula operator &(Formula a, Formula b) =>
        ReferenceEquals(b, True) ? a
        : ReferenceEquals(a, True) ? b
        : All(a, b);

    public static Formula operator |(Formula a, Formula b) => Any(a, b);

    public static Formula operator !(Formula formula) =>
        formula switch
        {
            SignCondition c => Any([
                .. c.Value.DenominatorFactors.Factors.Select(f => Zero(f.Factor)),
                Sign(c.Value, c.Signs.Complement()),
            ]),
            Conjunction all => Any(all.Parts.Select(part => !part)),
            Disjunction any => All(any.Parts.Select(part => !part)),
            _ => throw new InvalidOperationException("A quantified formula can only be a hypothesis."),
        };

    /// <summary>
    /// The formula with each condition saying outright that its value is real. The checker takes a logarithm of a
    /// negative number for some unknown, and so a fact shows a condition to be true only in this form.
    /// </summary>
    public Formula Strict() =>
        this switch
        {
            SignCondition c => c & Real(c.Value),
            Conjunction all => All(all.Parts.Select(part => part.Strict())),
            Disjunction any => Any(any.Parts.Select(part => part.Strict())),
            _ => this,
        };

    public Formula Implies(Formula conclusion) => !this | conclusion;

    public Formula Substitute(Symbol symbol, RationalFunction value) =>
        Substitute(new Dictionary<Symbol, RationalFunction> { [symbol] = value });

    /// <summary>Substitutes for free symbols. A condition whose denominator becomes 0 becomes false.</summary>
    public Formula Substitute(IReadOnlyDictionary<Symbol, RationalFunction> values) =>
        this switch
        {
            Universal law => law.SubstituteFree(values),
            Conjunction all => All(all.Parts.Select(part => part.Substitute(values))),
            Disjunction any => Any(any.Parts.Select(part => part.Substitute(values))),
            _ => Map(value => value.Substitute(values)),
        };

    public Formula Substitute(string function, ImmutableArray<Symbol> formals, RationalFunction body) =>
        Map(value => value.Substitute(function, formals, body));

    /// <summary>
    /// The truth of a formula about constants; null where it is not about constants, or a sign is unresolved.
    /// </summary>
    public bool? Evaluate() =>
        this switch
        {
            SignCondition c => c.Value.Symbols.IsEmpty
            && !c.Value.Atoms.OfType<FunctionAtom>().Any()
            && Constants.Sign(c.Value) is { } sign
                ? c.Signs.Allows(SignArithmetic.Of(sign))
                : null,
            Conjunction all => Fold(all.Parts, decisive: false),
            Disjunction any => Fold(any.Parts, decisive: true),
            _ => null,
        };

    /// <summary>Applies <paramref name="change"/> to the value of each sign condition, under quantifiers too.</summary>
    public Formula Map(Func<RationalFunction, RationalFunction> change)
    {
        try
        {
            return this switch
            {
                SignCondition c => Changed(c, change),
                Conjunction all => All(all.Parts.Select(part => part.Map(change))),
                Disjunction any => Any(any.Parts.Select(part => part.Map(change))),
                Universal law => ForAll(law.Bound, law.Domain.Map(change), law.Body.Map(change)),
                _ => this,
            };
        }
        catch (DivideByZeroException)
        {
            return False;
        }
    }

    /// <summary>
    /// The algebra may cancel a denominator, or a root or logarithm that has no value, so each is kept as a condition.
    /// </summary>
    private static Formula Changed(SignCondition condition, Func<RationalFunction, RationalFunction> change)
    {
        var value = change(condition.Value);
        var sign = Sign(value, condition.Signs);
        if (sign == False || value == condition.Value)
            return sign;
        var domain = Real(condition.Value);
        if (domain == True && condition.Value.DenominatorFactors.Factors.IsEmpty)
            return sign;
        var cancelled = condition
            .Value.DenominatorFactors.Factors.Select(f => change(f.Factor))
            .Where(factor => factor.IsZero || !IsKept(factor.Numerator, value));
        var lost = domain == True ? [] : domain.Map(change).Conjuncts.Except(Real(value).Conjuncts);
        return All([sign, .. cancelled.Select(Nonzero), .. lost]);
    }

    /// <summary>Whether the polynomial is a constant times factors of the value's denominator.</summary>
    private static bool IsKept(Polynomial p, RationalFunction value)
    {
        foreach (var (factor, _) in value.DenominatorFactors.Factors)
        {
            while (!p.IsConstant && p.DivideExactly(factor) is { } rest)
                p = rest;
        }
        return p.IsConstant;
    }

    private static Formula Real(Atom atom) =>
        All(atom.Arguments.Select(Defined))
        & atom switch
        {
            RootAtom root => Nonnegative(root.Radicand),
            LogAtom => Positive(atom.Arguments[0]),
            PowerAtom power => RealPower(power.Base, power.Exponent),
            _ => True,
        };

    private static bool? Fold(ImmutableArray<Formula> parts, bool decisive)
    {
        bool? result = !decisive;
        foreach (var truth in parts.Select(part => part.Evaluate()))
        {
            if (truth == decisive)
                return decisive;
            if (truth is null)
                result = null;
        }
        return result;
    }
}

internal sealed record SignCondition(RationalFunction Value, Signs Signs) : Formula
{
    public override string ToString() =>
        Signs switch
        {
            Signs.Negative => $"{Value} < 0",
            Signs.Nonpositive => $"{Value} <= 0",
            Signs.Zero => $"{Value} = 0",
            Signs.Nonzero => $"{Value} != 0",
            Signs.Nonnegative => $"{Value} >= 0",
            Signs.Positive => $"{Value} > 0",
            _ => $"{Value} is defined",
        };
}

internal abstract record Junction(ImmutableArray<Formula> Parts) : Formula
{
    public virtual bool Equals(Junction? other) =>
        other?.EqualityContract == EqualityContract && Parts.SequenceEqual(other.Parts);

    public override int GetHashCode() => Parts.Aggregate(Parts.Length, HashCode.Combine);
}

internal sealed record Conjunction(ImmutableArray<Formula> Parts) : Junction(Parts)
{
    public override string ToString() => Parts.IsEmpty ? "true" : $"({string.Join(" and ", Parts)})";
}

internal sealed record Disjunction(ImmutableArray<Formula> Parts) : Junction(Parts)
{
    public override string ToString() => Parts.IsEmpty ? "false" : $"({string.Join(" or ", Parts)})";
}

/// <summary>
/// An assumption that holds at every state of a domain, such as the monotonicity of an unknown function.
/// </summary>
internal sealed record Universal(ImmutableArray<Symbol> Bound, Formula Domain, Formula Body) : Formula
{
    public bool Equals(Universal? other) =>
        other is not null && Bound.SequenceEqual(other.Bound) && Domain == other.Domain && Body == other.Body;

    public override int GetHashCode() => HashCode.Combine(Domain, Body);

    public override string ToString() => $"(for all {string.Join(", ", Bound)} with {Domain}: {Body})";

    /// <summary>The same statement about new bound symbols, which no other formula mentions.</summary>
    public Universal Renamed()
    {
        ImmutableArray<Symbol> bound = [.. Bound.Select(symbol => new Symbol("$" + symbol.Name))];
        var renaming = Bound.Zip(bound).ToDictionary(pair => pair.First, pair => (RationalFunction)pair.Second);
        return new(bound, Domain.Substitute(renaming), Body.Substitute(renaming));
    }

    public Formula SubstituteFree(IReadOnlyDictionary<Symbol, RationalFunction> values)
    {
        var free = Symbols.Where(values.ContainsKey).ToDictionary(symbol => symbol, symbol => values[symbol]);
        var law = free.Values.Any(value => Bound.Any(value.DependsOn)) ? Renamed() : this;
        return ForAll(law.Bound, law.Domain.Substitute(free), law.Body.Substitute(free));
    }
}
