namespace EpiSymbolic.Facts;

/// <summary>A set of signs that a real number may have.</summary>
[Flags]
internal enum Signs
{
    None = 0,
    Negative = 1,
    Zero = 2,
    Positive = 4,
    Nonpositive = Negative | Zero,
    Nonzero = Negative | Positive,
    Nonnegative = Zero | Positive,
    Any = Negative | Zero | Positive,
}

/// <summary>The rule of signs, on sets of signs.</summary>
internal static class SignArithmetic
{
    public static Signs Of(int sign) =>
        sign < 0 ? Signs.Negative
        : sign > 0 ? Signs.Positive
        : Signs.Zero;

    public static bool Allows(this Signs signs, Signs some) => (signs & some) != 0;

    public static bool Within(this Signs signs, Signs others) => (signs & ~others) == 0;

    public static Signs Complement(this Signs signs) => Signs.Any & ~signs;

    public static Signs Negated(this Signs signs) =>
        (signs & Signs.Zero)
        | When(signs.Allows(Signs.Negative), Signs.Positive)
        | When(signs.Allows(Signs.Positive), Signs.Negative);

    public static Signs Times(this Signs a, Signs b) =>
        When(a.Allows(Signs.Positive), b) | When(a.Allows(Signs.Negative), b.Negated()) | (a & Signs.Zero);

    public static Signs Plus(this Signs a, Signs b)
    {
        var mayCancel = (a & b.Negated()) != 0;
        return ((a | b) & Signs.Nonzero) | When(mayCancel, Signs.Zero);
    }

    public static Signs Power(this Signs signs, int exponent) =>
        exponent == 0 ? Signs.Positive
        : exponent % 2 != 0 ? signs
        : (signs & Signs.Zero) | When(signs.Allows(Signs.Nonzero), Signs.Positive);

    private static Signs When(bool condition, Signs signs) => condition ? signs : Signs.None;
}
