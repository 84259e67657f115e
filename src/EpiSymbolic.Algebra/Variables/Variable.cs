namespace EpiSymbolic.Algebra;

/// <summary>
/// What a polynomial is a polynomial in: a symbol, or an atom such as exp(x). Variables are ordered by key.
/// </summary>
internal abstract class Variable : IComparable<Variable>, IEquatable<Variable>
{
    // The first eight characters as a number, which settles most comparisons.
    private readonly ulong prefix;
    private readonly int hash;
    private Polynomial? polynomial;

    protected Variable(string key)
    {
        Key = key;
        for (var i = 0; i < Math.Min(key.Length, 8); i++)
        {
            prefix |= (ulong)Math.Min((int)key[i], byte.MaxValue) << (56 - 8 * i);
            if (key[i] >= byte.MaxValue)
                break;
        }
        // Unlike string.GetHashCode, this is the same in every process.
        foreach (var character in key)
            hash = (hash ^ character) * 16777619 + 1;
    }

    /// <summary>Canonical text, in the language's syntax.</summary>
    public string Key { get; }

    public Polynomial AsPolynomial => polynomial ??= Polynomial.Of(this);

    public static bool operator ==(Variable? a, Variable? b) => a?.Equals(b) ?? b is null;

    public static bool operator !=(Variable? a, Variable? b) => !(a == b);

    public static bool operator <(Variable a, Variable b) => a.CompareTo(b) < 0;

    public static bool operator >(Variable a, Variable b) => a.CompareTo(b) > 0;

    public static bool operator <=(Variable a, Variable b) => a.CompareTo(b) <= 0;

    public static bool operator >=(Variable a, Variable b) => a.CompareTo(b) >= 0;

    public int CompareTo(Variable? other) =>
        ReferenceEquals(this, other) ? 0
        : other is null ? 1
        : prefix != other.prefix ? (prefix < other.prefix ? -1 : 1)
        : CompareFully(other);

    public bool Equals(Variable? other) =>
        ReferenceEquals(this, other) || (other is not null && hash == other.hash && CompareFully(other) == 0);

    public sealed override bool Equals(object? obj) => Equals(obj as Variable);

    public sealed override int GetHashCode() => hash;

    public override string ToString() => Key;

    private int CompareFully(Variable other)
    {
        if (string.CompareOrdinal(Key, other.Key) is not 0 and var order)
            return order;
        // Names are free text, so equal keys are not enough: a parameter may be called pi, and an unknown function exp.
        if (GetType() != other.GetType())
            return string.CompareOrdinal(GetType().Name, other.GetType().Name);
        return this is Atom atom ? atom.CompareArguments((Atom)other) : 0;
    }
}

/// <summary>A named real quantity. Symbols with the same name are the same.</summary>
internal sealed class Symbol(string name) : Variable(name)
{
    public string Name => Key;

    /// <summary>
    /// A letter that a proof introduces, such as V or a_2. The mark keeps it apart from a model's names.
    /// </summary>
    public static Symbol Letter(string name) => new("$" + name);
}
