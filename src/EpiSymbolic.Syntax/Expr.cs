using EpiSymbolic.Algebra;

namespace EpiSymbolic.Syntax;

/// <summary>A line and a column of a source file, counted from 1. The default value stands for no place.</summary>
internal readonly record struct Place(int Line, int Column);

/// <summary>
/// A formula as it is read or printed. Computing is done on <c>RationalFunction</c>, never on these trees.
/// </summary>
internal abstract record Expr
{
    public Place Place { get; init; }
}

/// <summary>
/// An exact number. <paramref name="LastDigit"/> is the unit of the last digit written: 1/100 for 2.40.
/// </summary>
internal sealed record NumberExpr(Rational Value, Rational? LastDigit = null) : Expr;

/// <summary>A state, parameter, <c>let</c>, point or bound variable, spelt as the file declared it.</summary>
internal sealed record NameExpr(string Name) : Expr;

/// <summary>A sum of two or more terms. A subtracted term is a <see cref="NegationExpr"/>.</summary>
internal sealed record SumExpr(ImmutableArray<Expr> Terms) : Expr;

internal sealed record NegationExpr(Expr Operand) : Expr;

internal sealed record ProductExpr(ImmutableArray<Expr> Factors) : Expr;

internal sealed record QuotientExpr(Expr Numerator, Expr Denominator) : Expr;

internal sealed record PowerExpr(Expr Base, Expr Exponent) : Expr;

/// <summary>An unknown function of the file at these arguments.</summary>
internal sealed record ApplicationExpr(string Function, ImmutableArray<Expr> Arguments) : Expr;

/// <summary>
/// A function, quantity, point or predicate of the language that the file does not hide, under its name in the
/// language reference: <c>log(x)</c>, <c>R0</c>, <c>hurwitz(2)</c>, <c>dfe</c>, <c>stable(P)</c>.
/// </summary>
internal sealed record BuiltinExpr(string Name, ImmutableArray<Expr> Arguments) : Expr;

internal sealed record TupleExpr(ImmutableArray<Expr> Items) : Expr;

internal sealed record MultisetExpr(ImmutableArray<Expr> Items) : Expr;

internal sealed record MatrixExpr(ImmutableArray<ImmutableArray<Expr>> Rows) : Expr;

/// <summary><c>M[1, 2]</c>, with indices that count from 1.</summary>
internal sealed record EntryExpr(Expr Target, ImmutableArray<Expr> Indices) : Expr;

/// <summary><c>P.S</c>: one coordinate of a point.</summary>
internal sealed record CoordinateExpr(Expr Point, string State) : Expr;

/// <summary><c>(expr at P)</c>.</summary>
internal sealed record AtExpr(Expr Body, Expr Point) : Expr;
