using EpiSymbolic.Algebra;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Printing;

// Nodes that reports print but that the language cannot read.

/// <summary>A partial derivative of an unknown function, of these orders in its arguments.</summary>
internal sealed record PartialExpr(string Function, ImmutableArray<Expr> Arguments, ImmutableArray<int> Orders) : Expr;

/// <summary>A value on the set where <paramref name="Left"/> equals <paramref name="Right"/>.</summary>
internal sealed record RestrictedExpr(Expr Body, Expr Left, Expr Right) : Expr;

/// <summary>The leading digits of a number that has no short exact form.</summary>
internal sealed record ApproximationExpr(string Digits, bool IsWhole) : Expr;

/// <summary>The rest of a sum that is too long to print, and has so many terms in all.</summary>
internal sealed record OmissionExpr(int Terms) : Expr;

/// <summary>A computed value inside a formula whose outer shape is chosen by hand.</summary>
internal sealed record HeldExpr(RationalFunction Value) : Expr;
