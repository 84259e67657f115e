using EpiSymbolic.Printing;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Typesetting;

// The symbols of the language's built-in quantities. Matrices are bold and equilibria are script letters,
// so that neither can be taken for a model's own F, V or E.
internal sealed partial class Typesetter
{
    /// <summary>Stands in <see cref="Seen"/> for a partial derivative written with a subscript.</summary>
    public const string SubscriptDerivative = "∂";

    private static readonly Glyph Differential = new("d", GlyphKind.Letter);

    public static Box Jacobian { get; } = Bold("J");

    /// <summary>The letter of the characteristic polynomial's coefficients.</summary>
    public string CoefficientLetter => Unused(["a", "c", "b", "q", "p", "u"], "1", "2", "3", "4");

    public string EigenvalueLetter => Unused(["lambda", "z", "xi", "zeta"]);

    public static Glyph Bold(string letter) => new(letter, GlyphKind.Bold);

    public static Glyph Upright(string word) => new(word, GlyphKind.Upright);

    /// <summary>The derivative of a named quantity along solutions.</summary>
    public static Box Rate(Box name) =>
        new Spelt(Derivative(Differential, name, Lettering.Set("t")), $"d{PlainMath.Write(name)}/dt");

    private static Fraction Derivative(Glyph mark, Box top, Box bottom) => new(Box.Of(mark, top), Box.Of(mark, bottom));

    private Box Builtin(BuiltinExpr builtin)
    {
        seen.Add(builtin.Name);
        return (builtin.Name, builtin.Arguments) switch
        {
            ("R0", []) => new Spelt(
                new Scripts(
                    new Glyph("R", looks.Contains("R_0") || looks.Contains("R") ? GlyphKind.Script : GlyphKind.Letter),
                    Glyph.Digits(0),
                    null
                ),
                "R0"
            ),
            ("dfe", []) => Equilibrium(Glyph.Digits(0), "dfe"),
            ("endemic", []) => Equilibrium(new Glyph("∗", GlyphKind.Symbol), "endemic"),
            ("jacobian", []) => Jacobian,
            ("ngm", []) => Bold("K"),
            ("compound", []) => new Scripts(Jacobian, null, new Fenced("[", Glyph.Digits(2), "]")),
            ("eigenvalues", []) => Box.Of(Upright("spec"), Box.Bracketed(Jacobian)),
            ("unstable_dimension", []) => new Spelt(new Scripts(Lettering.Set("n"), Upright("u"), null), builtin.Name),
            ("wave_speed", []) => new Spelt(new Scripts(Lettering.Set("c"), Upright("min"), null), builtin.Name),
            ("sqrt", [var x]) => new Radical(Set(x)),
            ("abs", [var x]) => new Fenced("|", Set(x), "|"),
            ("min" or "max", var items) => Box.Of(Upright(builtin.Name), new Fenced("{", List(items), "}")),
            ("trace", var items) => Call(Upright("tr"), items),
            ("charpoly", [var x]) => Box.Of(
                Upright("det"),
                Box.Bracketed(Box.Of(Set(x), Glyph.Times, Bold("I"), Glyph.Minus, Jacobian))
            ),
            ("coefficient", [var k]) => Scripted(Lettering.Set(CoefficientLetter), Set(k), null),
            ("hurwitz", [var k]) => Scripted(Lettering.Set("Delta"), Set(k), null),
            ("rate", [NameExpr name]) => Rate(Set(name)),
            ("rate", [var v]) => Box.Of(Rate(Box.Empty), Box.Bracketed(Set(v))),
            ("diff", [_, NameExpr]) when AsPartial(builtin) is { } partial => Partial(partial),
            ("diff", [var f, var x]) => Derivative(f, x),
            ("dulac", [var b]) => Box.Of(Upright("div"), Box.Bracketed(Box.Of(Term(b), Glyph.Times, Bold("f")))),
            ("ito", [var v]) => Box.Of(new Glyph("L", GlyphKind.Script), Box.Bracketed(Set(v))),
            ("elasticity", [var f, var p]) => new Spelt(
                Box.Of(new Scripts(Lettering.Set("Upsilon"), Set(p), null), Box.Bracketed(Set(f))),
                PlainMath.Write(Call(Upright("elasticity"), [f, p]))
            ),
            ("hopf_point", [var p]) => Scripted(Set(p), Upright("H"), null),
            ("hopf_period", [_]) => Scripted(Lettering.Set("T"), Upright("H"), null),
            ("lyapunov_coefficient", [_]) => new Scripts(new Glyph("ℓ", GlyphKind.Letter), Glyph.Digits(1), null),
            ("wave_charpoly", var items) => Call(Lettering.Set("chi"), items),
            (var name, []) => Upright(name),
            (var name, var items) => Call(Upright(name), items),
        };
    }

    private static Spelt Equilibrium(Glyph mark, string name) =>
        new(new Scripts(new Glyph("E", GlyphKind.Script), null, mark), name);

    private Spelt Derivative(Expr body, Expr variable)
    {
        var mark = new Glyph("∂", GlyphKind.Symbol);
        Box shape = body is NameExpr or BuiltinExpr { Arguments.IsEmpty: true }
            ? Derivative(mark, Set(body), Set(variable))
            : Box.Of(Derivative(mark, Box.Empty, Set(variable)), Box.Bracketed(Set(body)));
        return new(shape, PlainMath.Write(Call(Upright("diff"), [body, variable])));
    }

    /// <summary>
    /// Reads <c>diff(H(I, S), S)</c> as a partial derivative of H, which it is when the arguments are distinct states.
    /// </summary>
    private PartialExpr? AsPartial(Expr expr)
    {
        if (expr is ApplicationExpr call && functions.FirstOrDefault(f => f.Name == call.Function) is { } declared)
        {
            var plain = call
                .Arguments.Select(argument => (argument as NameExpr)?.Name)
                .SequenceEqual(declared.Arguments);
            return plain ? new(call.Function, call.Arguments, [.. call.Arguments.Select(_ => 0)]) : null;
        }
        if (
            expr is not BuiltinExpr { Name: "diff", Arguments: [var body, NameExpr x] }
            || AsPartial(body) is not { } inner
        )
            return null;
        var index = inner.Arguments.Cast<NameExpr>().ToList().FindIndex(argument => argument.Name == x.Name);
        return index < 0 ? null : inner with { Orders = inner.Orders.SetItem(index, inner.Orders[index] + 1) };
    }

    private Row Partial(PartialExpr partial)
    {
        var name = Name(partial.Function);
        if (partial.Orders is [var order and <= 3])
            return Call(
                new Spelt(
                    Lettering.WithScripts(name, null, new Glyph(new('′', order), GlyphKind.Symbol)),
                    partial.Function + new string('\'', order)
                ),
                partial.Arguments
            );
        seen.Add(SubscriptDerivative);
        var formals = functions.FirstOrDefault(f => f.Name == partial.Function)?.Arguments;
        var variables = partial
            .Orders.SelectMany((times, i) => Enumerable.Repeat(formals?[i] ?? $"{i + 1}", times))
            .ToList();
        var shape = Lettering.WithScripts(name, Box.Of(variables.Select(Lettering.Set)), null);
        return Call(new Spelt(shape, $"{partial.Function}_{string.Concat(variables)}"), partial.Arguments);
    }
}
