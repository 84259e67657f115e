using EpiSymbolic.Reports.Documents;
using EpiSymbolic.Syntax;
using EpiSymbolic.Typesetting;

namespace EpiSymbolic.Reports;

/// <summary>States a model as its file gives it. Derivations and audits both begin with this.</summary>
internal sealed class ModelStatement(Composer composer, ModelSyntax syntax)
{
    private const int MostEquations = 40,
        MostNamesListed = 30;

    /// <summary>The equations, and after them these definitions.</summary>
    public void Equations(IEnumerable<Assignment> definitions)
    {
        var named = Defined(definitions);
        composer.Say("The model is");
        var equations = syntax.States.Select(state =>
            composer.Equation(Typesetter.Rate(composer.Name(state.Name)), state.Rate)
        );
        composer.Show(equations.Take(MostEquations), named.Count > 0 ? "," : ".");
        if (named.Count > 0)
            composer.Say("where", continues: true);
        composer.ShowPacked(named);
        if (syntax.States.Length > MostEquations)
            composer.Say($"These are the first {MostEquations} of its {syntax.States.Length} equations.");
    }

    /// <summary>The definitions that the equations, the assumptions and the region rest on.</summary>
    public IEnumerable<Assignment> InEquations =>
        Needed(
            syntax
                .States.Select(state => state.Rate)
                .Concat(syntax.Assumptions.Concat(syntax.Region).SelectMany(relation => relation.Operands))
                .SelectMany(expr => expr.Mentions())
        );

    /// <summary>The file's definitions of these names and of the names in them, in the file's order.</summary>
    public IEnumerable<Assignment> Needed(IEnumerable<string> names)
    {
        var definitions = syntax.Lets.Concat(syntax.Points).ToLookup(definition => definition.Name);
        var (needed, waiting) = (new HashSet<string>(), new Stack<string>(names.SelectMany(name => name.Split('.'))));
        while (waiting.TryPop(out var name))
        {
            var mentions = needed.Add(name)
                ? definitions[name].SelectMany(definition => definition.Value.Mentions())
                : [];
            foreach (var mentioned in mentions)
                waiting.Push(mentioned);
        }
        return syntax.Lets.Concat(syntax.Points).Where(definition => needed.Contains(definition.Name));
    }

    public void Definitions(string lead, IEnumerable<Assignment> wanted)
    {
        var definitions = Defined(wanted);
        if (definitions.Count == 0)
            return;
        composer.Say($"{lead} {(definitions.Count == 1 ? "abbreviation" : "abbreviations")}");
        composer.ShowPacked(definitions);
    }

    /// <summary>The ranges, the unknown functions and the assumptions, in one paragraph.</summary>
    public void Hypotheses()
    {
        var sentences = new List<Prose>();
        if (!syntax.Parameters.IsEmpty)
            sentences.Add(
                Ranges("parameters", syntax.Parameters.Select(p => (p.Name, p.Range)), Bounds.Positive, "positive")
            );
        sentences.Add(
            Ranges("states", syntax.States.Select(s => (s.Name, s.Range)), Bounds.Nonnegative, "nonnegative")
        );
        if (!syntax.Functions.IsEmpty)
        {
            var calls = syntax.Functions.Select(f => new ApplicationExpr(
                f.Name,
                [.. f.Arguments.Select(name => new NameExpr(name))]
            ));
            sentences.Add(
                syntax.Functions.Length == 1
                    ? $"The function {calls.First()} is smooth and not specified."
                    : (Prose)$"The functions {Shapes.Listed(calls)} are smooth and not specified."
            );
        }
        if (!syntax.Assumptions.IsEmpty)
            sentences.Add($"It is assumed throughout that {Shapes.Listed(syntax.Assumptions)}.");
        if (!syntax.Region.IsEmpty)
            sentences.Add($"Statements concern the region where {Shapes.Listed(syntax.Region)}.");
        composer.Say(Prose.Join(" ", sentences));
    }

    /// <summary>The terms that only the stochastic and spatial claims see.</summary>
    public void Extensions()
    {
        foreach (var noise in syntax.Noises)
        {
            var terms = noise.Assignments.Select(term => (Prose)$"{term.Value} for {composer.Name(term.Name)}");
            composer.Say(
                $"In the stochastic model, the Brownian motion {Lettering.Set(noise.Name)} has the Itô coefficient "
                    + $"{Shapes.Listed(terms)}."
            );
        }
        if (!syntax.Diffusion.IsEmpty)
        {
            var terms = syntax.Diffusion.Select(term => (Prose)$"{term.Value} for {composer.Name(term.Name)}");
            composer.Say($"In the spatial model, the diffusion coefficient is {Shapes.Listed(terms)}.");
        }
    }

    /// <summary>A name for a coordinate is typeset as that coordinate, and needs no definition.</summary>
    private List<Box> Defined(IEnumerable<Assignment> names) =>
        [
            .. names
                .Where(let => let.Value is not CoordinateExpr)
                .Take(2 * MostEquations)
                .Select(let => composer.Equation(composer.Name(let.Name), let.Value)),
        ];

    private Prose Ranges(string noun, IEnumerable<(string Name, Bounds Range)> symbols, Bounds usual, string adjective)
    {
        var groups = symbols.GroupBy(symbol => symbol.Range, symbol => symbol.Name).ToList();
        var others = groups
            .Where(group => group.Key != usual)
            .Select(group =>
            {
                IEnumerable<Box> names =
                [
                    .. group.Take(MostNamesListed).Select(composer.Name),
                    .. group.Skip(MostNamesListed).Take(1).Select(_ => Glyph.Dots),
                ];
                return Box.Of(
                    Box.Join(Glyph.Comma, names),
                    new Glyph("∈", GlyphKind.Relation),
                    Shapes.Interval(group.Key)
                );
            })
            .ToList();
        return others.Count == 0 ? $"The {noun} are {adjective}."
            : others.Count == groups.Count ? $"The {noun} satisfy {Shapes.Listed(others)}."
            : (Prose)$"The {noun} are {adjective}, except that {Shapes.Listed(others)}.";
    }
}
