using System.Numerics;
using System.Runtime.InteropServices;

namespace EpiSymbolic.Algebra;

/// <summary>
/// An expanded polynomial over a product of irreducible ones, in lowest terms. Without atoms this form is canonical.
/// With them, a difference that is zero proves equality wherever both sides are defined, and any other proves nothing.
/// </summary>
internal sealed partial class RationalFunction : IEquatable<RationalFunction>, IComparable<RationalFunction>
{
    private Polynomial? denominator;
    private Variable[]? variables;
    private Symbol[]? symbols;
    private Atom[]? atoms;

    private RationalFunction(Polynomial numerator, Factorization denominator) =>
        (Numerator, DenominatorFactors) = (numerator, numerator.IsZero ? Factorization.One : denominator);

    public static RationalFunction Zero { get; } = new(Polynomial.Zero, Factorization.One);
    public static RationalFunction One { get; } = new(Polynomial.One, Factorization.One);
    public static RationalFunction Pi => new PiAtom();

    public Polynomial Numerator { get; }

    /// <summary>
    /// A positive number times irreducible polynomials with positive leading coefficients, in canonical order.
    /// </summary>
    public Factorization DenominatorFactors { get; }

    public Polynomial Denominator => denominator ??= DenominatorFactors.Expand();

    public bool IsZero => Numerator.IsZero;
    public bool IsOne => Numerator.IsOne && IsPolynomial;

    /// <summary>Whether the denominator is 1.</summary>
    public bool IsPolynomial => DenominatorFactors.Factors.IsEmpty && DenominatorFactors.Unit.IsOne;

    public Rational? AsRational =>
        Numerator.IsConstant && DenominatorFactors.Factors.IsEmpty
            ? Rational.Reduced(IsZero ? 0 : Numerator[0], DenominatorFactors.Unit)
            : null;

    public Variable? AsVariable =>
        IsPolynomial && Numerator.Variables is [var only] && Numerator.Equals(only.AsPolynomial) ? only : null;

    /// <summary>
    /// The positive number that leaves numerator and denominator primitive when it is divided out; 0 for zero.
    /// </summary>
    public Rational Content => new(Numerator.Content().Value, DenominatorFactors.Unit);

    /// <summary>
    /// The symbols and atoms of the numerator and denominator, in order, without looking inside atoms.
    /// </summary>
    public ImmutableArray<Variable> Variables =>
        ImmutableCollectionsMarshal.AsImmutableArray(variables ??= FindVariables());

    /// <summary>The symbols at any depth, in order.</summary>
    public ImmutableArray<Symbol> Symbols => ImmutableCollectionsMarshal.AsImmutableArray(symbols ??= FindSymbols());

    /// <summary>The atoms at any depth, in order.</summary>
    public ImmutableArray<Atom> Atoms => ImmutableCollectionsMarshal.AsImmutableArray(atoms ??= FindAtoms());

    public static implicit operator RationalFunction(int value) => new(value, Factorization.One);

    public static implicit operator RationalFunction(long value) => new(value, Factorization.One);

    public static implicit operator RationalFunction(BigInteger value) => new(value, Factorization.One);

    public static implicit operator RationalFunction(Variable variable) => new(variable, Factorization.One);

    public static implicit operator RationalFunction(Polynomial polynomial) =>
        AtomRelations.Apply(new(polynomial, Factorization.One));

    public static implicit operator RationalFunction(Rational value) =>
        new(Polynomial.Of(value.Parts.Numerator), value.IsInteger ? Factorization.One : new(value.Denominator, []));

    public static bool operator ==(RationalFunction? a, RationalFunction? b) => a?.Equals(b) ?? b is null;

    public static bool operator !=(RationalFunction? a, RationalFunction? b) => !(a == b);

    public static RationalFunction Exp(RationalFunction u) => ExpAtom.Of(u);

    public static RationalFunction Log(RationalFunction u) => LogAtom.Of(u);

    public static RationalFunction Sqrt(RationalFunction u) => RootAtom.Of(u, 2);

    public static RationalFunction Root(RationalFunction u, int index) => RootAtom.Of(u, index);

    public static RationalFunction Power(RationalFunction b, RationalFunction exponent) => PowerAtom.Of(b, exponent);

    public static RationalFunction Abs(RationalFunction u) => AbsAtom.Of(u);

    public static RationalFunction Max(params IEnumerable<RationalFunction> values) => MaxAtom.Of(values);

    public static RationalFunction Min(params IEnumerable<RationalFunction> values) =>
        -MaxAtom.Of(values.Select(u => -u));

    /// <summary>The value of an unknown function.</summary>
    public static RationalFunction Function(string name, params IEnumerable<RationalFunction> arguments)
    {
        ImmutableArray<RationalFunction> all = [.. arguments];
        return new FunctionAtom(name, [.. new int[all.Length]], all);
    }

    /// <summary>The <see cref="DominantRootAtom"/> of x^n + a1 x^(n-1) + ... + an, given a1, ..., an.</summary>
    public static RationalFunction DominantRoot(IEnumerable<RationalFunction> coefficients) =>
        DominantRootAtom.Of([.. coefficients]);

    public bool DependsOn(Symbol symbol) => Symbols.BinarySearch(symbol) >= 0;

    /// <summary>The derivative, by the chain rule through atoms.</summary>
    public RationalFunction Derivative(Symbol x) => DependsOn(x) ? Differentiation.Of(this, x) : Zero;

    public RationalFunction Substitute(Symbol symbol, RationalFunction value) =>
        DependsOn(symbol) ? new Substitution(x => x == symbol ? value : null).Into(this) : this;

    /// <summary>Substitutes for all the symbols at once, inside atoms too.</summary>
    public RationalFunction Substitute(IReadOnlyDictionary<Symbol, RationalFunction> values) =>
        Symbols.Any(values.ContainsKey) ? new Substitution(values.GetValueOrDefault).Into(this) : this;

    /// <summary>Gives an unknown function, and so its derivatives, a formula.</summary>
    public RationalFunction Substitute(string function, ImmutableArray<Symbol> formals, RationalFunction body) =>
        Atoms.IsEmpty ? this : Substitution.OfFunction(function, formals, body).Into(this);

    /// <summary>The value in floating point. It asks for the values of symbols and of unknown functions.</summary>
    public double Evaluate(Func<Variable, double> value)
    {
        var result = Evaluate(Numerator, value) / (double)DenominatorFactors.Unit;
        foreach (var (factor, power) in DenominatorFactors.Factors)
            result /= Math.Pow(Evaluate(factor, value), power);
        return !double.IsNormal(result) && AsRational is { } number ? number.ToDouble() : result;
    }

    public bool Equals(RationalFunction? other) =>
        other is not null && Numerator.Equals(other.Numerator) && DenominatorFactors.Equals(other.DenominatorFactors);

    public override bool Equals(object? obj) => Equals(obj as RationalFunction);

    public override int GetHashCode() => Numerator.GetHashCode() * 31 + DenominatorFactors.GetHashCode();

    /// <summary>A canonical order. It says nothing of values.</summary>
    public int CompareTo(RationalFunction? other)
    {
        if (other is null)
            return 1;
        var (mine, theirs) = (DenominatorFactors.Factors, other.DenominatorFactors.Factors);
        var order = Numerator.CompareTo(other.Numerator) is not 0 and var above ? above : mine.Length - theirs.Length;
        for (var k = 0; order == 0 && k < mine.Length; k++)
            order = mine[k].Factor.CompareTo(theirs[k].Factor) is not 0 and var below
                ? below
                : mine[k].Power - theirs[k].Power;
        return order != 0 ? order : DenominatorFactors.Unit.CompareTo(other.DenominatorFactors.Unit);
    }

    /// <summary>The language's syntax, with numerator and denominator expanded.</summary>
    public override string ToString()
    {
        if (IsPolynomial)
            return Numerator.ToString();
        var isBare =
            Denominator.IsConstant || (Denominator is { TermCount: 1, Variables.Length: 1 } && Denominator[0].IsOne);
        var (open, close) = Numerator.TermCount > 1 ? ("(", ")/") : ("", "/");
        var (above, below) = (PolynomialText.Slices(Numerator), PolynomialText.Slices(Denominator));
        return string.Concat([open, .. above, close, isBare ? "" : "(", .. below, isBare ? "" : ")"]);
    }

    private static double Evaluate(Polynomial p, Func<Variable, double> value)
    {
        var values = p.Variables.Length <= 64 ? stackalloc double[p.Variables.Length] : new double[p.Variables.Length];
        for (var k = 0; k < values.Length; k++)
            values[k] = p.Variables[k] is Atom atom and not FunctionAtom
                ? Evaluate(atom, value)
                : value(p.Variables[k]);
        return p.Approximate(values);
    }

    private static double Evaluate(Atom atom, Func<Variable, double> value) =>
        atom.Evaluate([.. atom.Arguments.Select(argument => argument.Evaluate(value))]);

    private Variable[] FindVariables()
    {
        var all = Numerator.ExponentLayout.Variables;
        foreach (var (factor, _) in DenominatorFactors.Factors)
            all = ExponentLayout.Union(all, factor.ExponentLayout.Variables);
        return all;
    }

    private Symbol[] FindSymbols() =>
        Atoms.IsEmpty
            ? Array.ConvertAll(ImmutableCollectionsMarshal.AsArray(Variables)!, x => (Symbol)x)
            : [.. Variables.SelectMany(x => x is Atom atom ? atom.Symbols : [(Symbol)x]).Distinct().Order()];

    private Atom[] FindAtoms() =>
        Variables.Any(x => x is Atom)
            ?
            [
                .. Variables
                    .OfType<Atom>()
                    .SelectMany(x => x.Arguments.SelectMany(u => u.Atoms).Append(x))
                    .Distinct()
                    .Order(),
            ]
            : [];
}
