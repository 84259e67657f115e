namespace EpiSymbolic.Tests.Soundness;

/// <summary>The equations of a small model, and what may be said of it.</summary>
/// <param name="States">In the order of the equations.</param>
/// <param name="Lines">The equations, and the lines that they need.</param>
internal sealed record Sketch(string[] States, params string[] Lines)
{
    /// <summary>The lines <c>infected</c> and <c>new</c>; none for a model with no infection.</summary>
    public string[] Split { get; init; } = [];

    /// <summary>How many lines of <see cref="Split"/> a file needs for the language to fix its meaning.</summary>
    public int NeededOfTheSplit { get; init; }

    /// <summary>Whether numbers would merge a gain with a loss, which may change an inferred R0.</summary>
    public bool Merges { get; init; }

    /// <summary>Whether only its threshold is asked about, as it is too large for more.</summary>
    public bool IsLarge { get; init; }

    /// <summary>The points that claims speak of.</summary>
    public string[] Points { get; init; } = ["dfe", "endemic"];

    /// <summary>Lines <c>region</c> and <c>assume</c> that suit this model, besides those that suit any.</summary>
    public string[] Settings { get; init; } = [];

    /// <summary>Statements that turn on what is odd about this model, and so are drawn more often.</summary>
    public string[] Topics { get; init; } = [];
}

/// <summary>Small models with negative ranges, poles, equalities and unknown functions.</summary>
internal sealed class Sketches(Random random)
{
    public Sketch Next() =>
        random.Next(20) switch
        {
            < 5 => Open(),
            5 => Dwindling(),
            < 8 => Harvested(),
            < 10 => Closed(),
            < 12 => Signed(),
            < 15 => Plane(),
            < 17 => UnknownIncidence(),
            17 => UnknownGrowth(),
            18 => Latent(),
            _ => random.Next(2) == 0 ? Strains() : Predator(),
        };

    private string Pick(params string[] options) => options[random.Next(options.Length)];

    private Sketch Open()
    {
        var gain = Pick("b*S*I", "b*S*I", "b*S*I/(S + I)", "b*S*I/(1 + I)", "b*S*I^2", "b*S*I/(1 + S)");
        var (births, more) = (Pick("A - m*S", "A - m*S", "1 - S", "-m*S"), Pick("", "", "", " + g*I", " - h*I/S"));
        var spill = random.Next(8) == 0 ? "e*S" : "0";
        return new(["S", "I"], $"S' = {births} - {gain} - {spill}{more}", $"I' = {gain} + {spill} - (g + m)*I")
        {
            Split = ["infected I", $"new I: {gain}"],
            NeededOfTheSplit = spill != "0" ? 2 : more.Contains('/') ? 1 : 0,
            Settings = ["assume endemic.I < 1", "assume endemic.S > 1", "assume R0 > 1", "region I = 0, S <= 1"],
        };
    }

    /// <summary>Solutions run into a pole, or towards the origin, where the region's ratio has no value.</summary>
    private Sketch Dwindling() =>
        random.Next(2) == 0
            ? new(["S", "I"], $"S' = {Pick("A", "1")} - m*S - h*I/{Pick("S", "S^2")}", "I' = -g*I")
            {
                Split = ["infected I", "new I: 0"],
                NeededOfTheSplit = 1,
                Settings = ["region I/S > -1", "region I/S >= 0"],
                Topics = ["globally_stable(dfe)"],
            }
            : new(["S", "I"], "S' = g*I - b*S*I/(S + I) - (e + m)*S", "I' = b*S*I/(S + I) + e*S - (g + m)*I")
            {
                Split = ["infected I", "new I: b*S*I/(S + I)"],
                NeededOfTheSplit = 2,
                Settings = ["region I/(S + I) < 1", "region S/(S + I) > 0"],
                Topics = ["persistent"],
            };

    private Sketch Harvested() =>
        new(["S", "I"], $"S' = r*S*(1 - {Pick("S", "S/K")}) - h*S - b*S*I", "I' = b*S*I - g*I")
        {
            Split = ["infected I", "new I: b*S*I"],
            NeededOfTheSplit = 1,
            Settings = ["assume R0 > 1", "region S <= dfe.S", "assume h > r", "region S > 0\nassume h > r"],
            Topics = ["diff(R0, h) = 0", "elasticity(R0, r) = 0", "(h - r)*I <= 0", "S + h <= r + 1"],
        };

    private Sketch Closed()
    {
        var (gain, culled) = (Pick("b*S*I", "b*S*I/(S + I)"), random.Next(3) == 0);
        string Cull(string x) => culled ? $" - h*{x}/(S + I)" : "";
        var region = culled ? "" : $"region S + I = {Pick("1", "N")}";
        return new(["S", "I"], $"S' = -{gain} + g*I{Cull("S")}", $"I' = {gain} - g*I{Cull("I")}", region)
        {
            Split = ["infected I", $"new I: {gain}"],
            NeededOfTheSplit = culled ? 2 : 0,
        };
    }

    private Sketch Signed()
    {
        var driven = Pick("-4*I^2 - J", "c*I - J", "c*I^2 - J", "-I - J^3", "I*J - J");
        var range = Pick("[-4, 4]", "(-inf, inf)", "[-1, inf)", "(-inf, 1]");
        var infected = Pick("I", "I, J");
        string[] lines = ["I' = b*I*(1 - I) - g*I", $"J' = {driven}", $"states J in {range}", "point P = (1/2, -1)"];
        return new(["I", "J"], lines)
        {
            Split = [$"infected {infected}", "new I: b*I*(1 - I)"],
            NeededOfTheSplit = 2,
            Points = ["dfe", "endemic", "P"],
            Settings = ["states I in [0, 1]", "states I in [0, 1]", "states I in [-1, 1]"],
            Topics = ["persistent"],
        };
    }

    private Sketch Plane()
    {
        var (x, y, point) = random.Next(6) switch
        {
            0 => ("x - x*y", "x*y - y", "(1, 1)"),
            1 => ("c*x - y", "x + c*y", "(0, 0)"),
            2 => ("x*(1 - x^2 - y^2) - a*y", "y*(1 - x^2 - y^2) + a*x", "(0, 0)"),
            3 => ("1 - x - 3*x*y", "max(x - 1, 0) + 3*x*y - y", "(1, 0)"),
            4 => (Pick("1 - x - a*y/x", "1/x - x", "(1 - x)/(2 - x)"), "-g*y", "(1, 0)"),
            _ => (Pick("-x", "c*x", "-x^3", "x^2", "y - x", "-x + y^2"), Pick("-y", "c*y", "x*y - y", "-x"), "(0, 0)"),
        };
        var ranges = Pick("", "", "states x, y in (-inf, inf)", "states x in [-1, 2]", "states y in (-inf, 0]");
        return new(["x", "y"], $"x' = {x}", $"y' = {y}", ranges, $"point P = {point}")
        {
            Points = ["P", "P", "endemic"],
            Settings = ["region x = 1, y = 1", "region y = 0, x <= 1", "region x^2 + y^2 = 1", "region y = x^2"],
        };
    }

    private Sketch UnknownIncidence()
    {
        var gain = Pick("S*f(I)", "I*f(S)", "S*I*f(I)");
        var x = gain == "I*f(S)" ? "S" : "I";
        var laws = Pick($"f({x}) >= 0", $"f({x}) >= 0, diff(f({x}), {x}) {Pick(">=", "<=", ">")} 0");
        var start = gain == "S*f(I)" ? "f(0) = 0, " : "";
        return new(["S", "I"], $"S' = 1 - S - {gain}", $"I' = {gain} - g*I", "function f(u)", $"assume {start}{laws}")
        {
            Split = ["infected I", $"new I: {gain}"],
            NeededOfTheSplit = 1,
            Settings = ["assume f(1) < 1", "assume f(2) > f(1)"],
        };
    }

    private Sketch UnknownGrowth()
    {
        var laws = Pick("f(-2) < f(-3) < 0, 0 < f(1) < f(0)", "f(-2) < 0, f(1) > 0", "f(-3) > 0", "f(0) = 0");
        return new(["I"], $"I' = -I*f(I - {Pick("3", "3", "1")})", "function f(u)", $"assume {laws}", "point P = (0)")
        {
            Points = ["P", "endemic"],
        };
    }

    private Sketch Latent()
    {
        var (crowded, progress) = (random.Next(2) == 0, Pick("s", "s*r"));
        var early = crowded ? "0" : Pick("0", "(k - 1)*a*S*E");
        var (births, deaths) = crowded ? ("r*S*(1 - S - E - I)", "r*(S + E + I)") : ("A - r*S", "r");
        return new(
            ["S", "E", "I"],
            $"S' = {births} - b*S*I - {early}",
            $"E' = b*S*I + {early} - ({progress} + {deaths})*E",
            $"I' = {progress}*E - (g + {deaths})*I",
            crowded ? "dfe S = 1" : early == "0" ? "" : "assume k > 1"
        )
        {
            Split = ["infected E, I", $"new E: b*S*I + {early}"],
            NeededOfTheSplit = crowded ? 1 : 0,
            IsLarge = true,
        };
    }

    private static Sketch Strains() =>
        new(["I", "J"], "I' = b*(1 - I - J)*I + s*I*J - g*I", "J' = a*(1 - I - J)*J - s*I*J - m*J")
        {
            Split = ["infected I, J", "new I: b*(1 - I - J)*I", "new J: a*(1 - I - J)*J"],
            Merges = true,
            IsLarge = true,
        };

    private static Sketch Predator() =>
        new(
            ["S", "I", "J", "Q"],
            "S' = 1 - b*S*I - a*S*Q + g*I - S",
            "I' = b*S*I - (g + 1)*I",
            "J' = e*a*S*Q - (m + h)*J",
            "Q' = m*J - h*Q",
            "dfe S = 1"
        )
        {
            Split = ["infected I", "new I: b*S*I"],
            Merges = true,
            IsLarge = true,
        };
}
