using EpiSymbolic.Reports.Documents;
using EpiSymbolic.Syntax;
using EpiSymbolic.Typesetting;

namespace EpiSymbolic.Reports;

/// <summary>Explains the symbols of the built-in quantities that a report has used.</summary>
internal static class Glossary
{
    public static void Write(Composer composer, ModelSyntax syntax)
    {
        var used = composer.Setter.Typesetter.Seen.ToHashSet();
        used.UnionWith([
            .. used.Where(name => name.Contains('.', StringComparison.Ordinal)).Select(name => name.Split('.')[0]),
        ]);
        var entries = Entries(composer, syntax)
            .Where(entry => entry.Names.Split(' ').Any(used.Contains))
            .Select(entry => entry.Words)
            .ToList();
        if (entries.Count > 0)
            composer.Say(
                $"{new Run("Notation.", Style.Strong)} {ClaimWording.Capitalised(Prose.Join("; ", entries))}."
            );
    }

    private static IEnumerable<(string Names, Prose Words)> Entries(Composer composer, ModelSyntax syntax)
    {
        static Expr Quantity(string name, params string[] arguments) =>
            new BuiltinExpr(name, [.. arguments.Select(a => new NameExpr(a))]);
        var (state, lambda) = (syntax.States[0].Name, composer.Setter.Typesetter.EigenvalueLetter);
        yield return (
            "dfe",
            $"{Shapes.Dfe} is the disease-free equilibrium, with coordinates such as {composer.Name($"dfe.{state}")}"
        );
        yield return (
            "endemic",
            $"{Shapes.Endemic} is any equilibrium with every state positive, "
                + $"with coordinates such as {composer.Name($"endemic.{state}")}"
        );
        yield return ("R0 ngm", $"{Shapes.R0} is the spectral radius of the next-generation matrix {Quantity("ngm")}");
        yield return ("jacobian charpoly compound eigenvalues", $"{Quantity("jacobian")} is the Jacobian");
        yield return ("compound", $"{Quantity("compound")} is its second additive compound");
        var power = new PowerExpr(
            new NameExpr(lambda),
            new SumExpr([new NameExpr("n"), new NegationExpr(new NameExpr("k"))])
        );
        yield return (
            "coefficient",
            $"{Quantity("coefficient", "k")} is the coefficient of {power} in the characteristic polynomial "
                + $"{Quantity("charpoly", lambda)}"
        );
        yield return ("hurwitz", $"{Quantity("hurwitz", "k")} is the Hurwitz determinant of order {new NameExpr("k")}");
        yield return (
            "unstable_dimension",
            $"{Quantity("unstable_dimension")} is the number of eigenvalues with positive real part"
        );
        yield return ("dulac", $"{Typesetter.Bold("f")} is the vector field");
        yield return ("ito", $"{new Glyph("L", GlyphKind.Script)} is the generator of the stochastic model");
        yield return (
            "elasticity",
            $"{Lettering.Set("Upsilon_p")} is the elasticity with respect to {Lettering.Set("p")}"
        );
        yield return (
            "hopf_point hopf_period",
            $"the subscript {Typesetter.Upright("H")} marks the parameter or the period at the Hopf bifurcation"
        );
        yield return (
            "lyapunov_coefficient",
            $"{Quantity("lyapunov_coefficient", "p")} is the first Lyapunov coefficient at the Hopf point"
        );
        yield return (
            "wave_charpoly",
            $"{Lettering.Set("chi")} is the characteristic polynomial of the travelling-wave system"
        );
        yield return ("wave_speed", $"{Quantity("wave_speed")} is the least speed of an invasion front");
        yield return (
            Typesetter.SubscriptDerivative,
            "a state written as a subscript of a function marks a partial derivative"
        );
    }
}
