using System.Text.RegularExpressions;
using EpiSymbolic.Import;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Tests.Soundness;

/// <summary>A file with one claim.</summary>
/// <param name="Given">As the product gets it.</param>
/// <param name="Declared">With the infected and the new infections stated, so that the judge infers nothing.</param>
/// <param name="Merges">See <see cref="Sketch.Merges"/>.</param>
internal sealed record Drawn(ModelSyntax Given, ModelSyntax Declared, bool Merges);

/// <summary>Gives a <see cref="Sketch"/> ranges, a region, assumptions and a claim, true or false.</summary>
internal sealed partial class WideModels
{
    private static readonly string[] Orders = ["<", "<=", ">", ">="];
    private readonly Random random;
    private readonly Sketch sketch;
    private readonly string[] parameters;

    private WideModels(Random random)
    {
        (this.random, sketch) = (random, new Sketches(random).Next());
        var names = Letter().Matches(string.Join('\n', sketch.Lines)).Select(match => match.Value);
        parameters = [.. names.Except([.. sketch.States, "P", "f", "u"]).DefaultIfEmpty("a")];
    }

    private string First => sketch.States[0];
    private string Last => sketch.States[^1];
    private bool HasInfection => sketch.Split.Length > 0;

    public static Drawn Draw(Random random) => new WideModels(random).Draw();

    [GeneratedRegex(@"\b[A-Za-z]\b")]
    private static partial Regex Letter();

    private string Pick(params string[] options) => options[random.Next(options.Length)];

    private string Sometimes(int oneIn, string text) => random.Next(oneIn) == 0 ? text : "";

    private Drawn Draw()
    {
        string[] lines = [.. parameters.Select(Declaration), .. sketch.Lines, Setting(), $"claim \"drawn\": {Claim()}"];
        // A sketch writes 0 for a term that it leaves out.
        ModelSyntax Read(int ofTheSplit) =>
            ModelReader.Parse(Nothing().Replace(string.Join('\n', lines.Concat(sketch.Split[..ofTheSplit])), "")).Model;
        var declared = Read(sketch.Split.Length);
        var given = HasInfection && random.Next(3) > 0 ? Read(sketch.NeededOfTheSplit) : declared;
        return new(given, declared, sketch.Merges);
    }

    [GeneratedRegex(@" [+-] 0\b")]
    private static partial Regex Nothing();

    /// <summary>Only c, which no split depends on, may be negative.</summary>
    private string Declaration(string name) =>
        $"parameters {name}"
        + (
            name == "c" ? $" in {Pick("(-inf, inf)", "[-1, 1]", "(-inf, 0)", "[-2, 0]")}"
            : name == "k" ? ""
            : Sometimes(12, $" in {Pick("(0, 1]", "[1, inf)", "[1/2, 2]")}")
        );

    private string Setting() =>
        (sketch.IsLarge ? 0 : random.Next(10)) switch
        {
            < 3 => "",
            < 6 when sketch.Settings.Length > 0 => Pick(sketch.Settings),
            < 9 => $"region {Set()}",
            _ => $"assume {OfParameters()}",
        };

    private string Set()
    {
        var (x, y) = random.Next(4) == 0 ? (Last, First) : (First, Last);
        return Pick(
            $"{x} + {y} {Pick(Orders)} {Pick("1", "2", Pick(parameters))}",
            $"{x}^2 + {y}^2 {Pick("<=", "<=", "<", ">=")} {Pick("1", "4")}",
            $"{x}*{y} {Pick(Orders)} {Pick("0", "1")}",
            $"{y} {Pick(Orders)} {x}^2",
            $"{y}/{x} {Pick("> -1", "> -1", "< 1", ">= 0")}",
            $"{y}/({x} + {y}) < 1",
            $"{x} > 0{Sometimes(2, $", {y} > 0")}",
            $"{x} {Pick(Orders)} 1",
            $"{y} = 0"
        );
    }

    private string OfParameters() => $"{Pick(parameters)} {Pick(Orders)} {Pick("1", "1/2", $"2*{Pick(parameters)}")}";

    private string Claim()
    {
        var (statement, mayBeIff) =
            sketch.Topics.Length > 0 && random.Next(4) == 0 ? (Pick(sketch.Topics), false)
            : random.Next(5) < 3 ? (Predicate(), true)
            : (Relation(), false);
        var condition = random.Next(10) switch
        {
            < 4 when HasInfection => $" {(mayBeIff && random.Next(6) == 0 ? "iff" : "if")} R0 {Pick(Orders)} 1",
            < 6 => $" if {OfParameters()}",
            _ => "",
        };
        var numbers = parameters.Where(p => p != "k" && random.Next(2) == 0);
        var with = string.Join(", ", numbers.Select(p => $"{p} = {Pick("1", "2", "3", "1/2", p == "c" ? "-1" : "1")}"));
        return statement + condition + (with == "" ? "" : Sometimes(3, $" with {with}"));
    }

    private string Predicate()
    {
        var point = sketch.IsLarge ? "dfe" : Pick(sketch.Points);
        return (sketch.IsLarge ? 0 : random.Next(12)) switch
        {
            < 3 => $"{Pick("stable", "unstable")}({point})",
            < 5 => $"globally_stable({point})",
            < 7 => $"{Pick("exists", "unique")}({Pick("endemic", point)})",
            < 9 => $"invariant({Set()})",
            9 when HasInfection => "persistent",
            10 when point == "P" && sketch.States.Length == 2 => $"lyapunov({First}^2 + {Last}^2, P)",
            _ => Pick("positive", "bounded", "no_cycles"),
        };
    }

    private string Relation()
    {
        var (point, x, p, order) = (Pick(sketch.Points), Pick(sketch.States), Pick(parameters), Pick(Orders));
        return (sketch.IsLarge ? random.Next(3) : random.Next(HasInfection ? 0 : 3, 12)) switch
        {
            < 2 => $"R0 = {Pick("1", p)}",
            2 => $"{Pick("diff", "elasticity")}(R0, {p}) {Pick(order, "=")} 0",
            3 => $"elasticity({x}, {p}) {Pick(order, "=")} 0 at {point}",
            4 => $"{x} {Pick(order, "=")} {Pick("1", p)} at {point}",
            5 => $"{Pick("det", "trace")}(jacobian) {Pick(order, "=")} 0 at {point}",
            6 or 7 => $"rate({Pick(x, $"{First} + {Last}", $"{First}^2 + {Last}^2", $"{First}*{Last}")}) {order} 0",
            8 => OfParameters(),
            9 => $"({p} - {Pick(parameters)})*{x} {order} 0",
            _ => Set().Split(',')[0],
        };
    }
}
