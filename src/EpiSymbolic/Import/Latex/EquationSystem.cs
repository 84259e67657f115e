using EpiSymbolic.Algebra;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Import.Latex;

/// <summary>Differential equations of a manuscript that belong together.</summary>
internal sealed class EquationSystem(List<Remark> equations)
{
    private readonly HashSet<string> states = [.. equations.Select(equation => equation.State).OfType<string>()];
    private readonly HashSet<string> mentioned = [.. equations.SelectMany(equation => equation.NamesOnRight())];
    private bool isOneToADisplay = equations.Count == 1;

    public List<Remark> Equations => equations;
    public Place Place => equations[0].Place;
    private IEnumerable<string> Labels =>
        equations.Select(equation => equation.Passage).Distinct().SelectMany(passage => passage.Labels);

    // Fractional and stochastic equations count, so that such a system is listed and not passed over.
    private bool HasSeveralStates => states.Count > 1 || equations.Count(IsOfOtherKind) > 1;

    // X' = F(X, Z) and Z' = G(X, Z) is the form in which a theorem is quoted.
    private bool IsSchematic =>
        equations.TrueForAll(equation =>
            equation.Sides is [_, var right] && right.Count > 4 && Remark.IsLoneName(right)
        );

    // The working of a proof, which has derivatives on its right sides or takes one derivative several times.
    private bool IsAlongSolutions =>
        equations.TrueForAll(equation => Remark.HasDerivative(equation.Sides[1]))
        || (states.Count == 1 && equations.Count > 1 && equations.TrueForAll(equation => equation.Head is not null));

    private bool HasASectionToAnEquation =>
        equations.DistinctBy(equation => equation.Passage.Section).Count() == equations.Count;

    /// <summary>The system that the user picked, or the only one.</summary>
    public static EquationSystem Choose(List<Remark> remarks, string? choice, DiagnosticLog log)
    {
        var all = Find(remarks, log);
        var firstOfSeveral = all.Find(system => system.Equations.Count > 1);
        var systems = all.FindAll(system => system.HasSeveralStates || system == firstOfSeveral)
            is { Count: > 0 } proper
            ? proper
            : all;
        if (
            systems is [var first, ..]
            && systems.FindAll(system => !system.IsAlongSolutions && !system.IsSchematic && !system.IsDrivenBy(first))
                is [_, ..] models
        )
            systems = models;
        systems =
        [
            .. systems.DistinctBy(system =>
                string.Join('\n', system.Equations.Select(e => string.Join(' ', e.Tokens.Select(t => t.Text))))
            ),
        ];
        if (systems.Count == 0)
            throw NoSystem(remarks, log);
        var chosen =
            choice is null ? (systems is [var only] ? only : null)
            : int.TryParse(choice, out var number) && number >= 1 && number <= systems.Count ? systems[number - 1]
            : all.Find(system => system.Labels.Contains(choice));
        if (chosen is null)
        {
            var problem = choice is null
                ? $"the file holds {systems.Count} systems of equations"
                : $"there is no system '{choice}' in the file";
            throw new InputException([
                .. systems
                    .Take(InputLimits.Errors)
                    .Select(
                        (system, i) =>
                            new Diagnostic(log.Source.Path, system.Place, $"system {i + 1}: {system.Describe()}")
                    ),
                new Diagnostic(
                    log.Source.Path,
                    systems[0].Place,
                    problem,
                    "Pick one of these systems with --system and its number or label."
                ),
            ]);
        }
        var solitary = all.Where(other =>
                other != chosen
                && !systems.Contains(other)
                && !other.IsAlongSolutions
                && !other.IsSchematic
                && chosen.IsNear(other)
            )
            .Take(InputLimits.Errors);
        foreach (var lone in solitary)
            log.Warn(
                lone.Place,
                $"the separate equation for {lone.Equations[0].State} on line {lone.Place.Line} is not taken as part "
                    + $"of the system"
            );
        return chosen;
    }

    private static bool IsOfOtherKind(Remark equation) =>
        equation is { Head: null, Sides: [var left, ..] }
        && (!Remark.HasDerivative(left) || left[0].Kind == TokenKind.Error || left[0].Text == MathReader.PartialMark);

    // The parts of a Lyapunov function depend on the model's states, and not on themselves.
    private bool IsDrivenBy(EquationSystem model) =>
        states.Count > 0
        && !states.Overlaps(model.states)
        && !mentioned.Overlaps(states)
        && mentioned.Overlaps(model.states);

    private bool IsNear(EquationSystem other) =>
        other.Equations[0] is { State: { } state } equation
        && !states.Contains(state)
        && (
            mentioned.Contains(state)
            || equation.Passage.Section == equations[0].Passage.Section
            || (equation.Passage.Section == equations[^1].Passage.Section + 1 && state[0] is 'R' or 'D' or 'C')
        );

    private string Describe() =>
        string.Join(", ", equations.Take(12).Select(equation => equation.State ?? "?"))
        + (equations.Count > 12 ? ", ..." : "")
        + (Labels.FirstOrDefault() is { } label ? $" (labelled {label})" : "");

    private static InputException NoSystem(List<Remark> remarks, DiagnosticLog log)
    {
        var attempts = remarks
            .Where(remark => remark.Passage.IsDisplay && remark.Sides.Count > 1)
            .Select(remark => remark.Sides[0])
            .ToList();
        attempts.AddRange(
            remarks.Select(remark => remark.Tokens).Where(tokens => tokens.Count < 8 && Remark.HasDerivative(tokens))
        );
        if (
            attempts.SelectMany(left => left).FirstOrDefault(token => token.Kind == TokenKind.Error) is
            { Kind: TokenKind.Error } unread
        )
            return log.Failure(unread.Place, $"no differential equation was found: {unread.Text}");
        if (
            attempts.Find(left =>
                left is [{ IsName: true }, { Text: "(" }, _, { Text: "+" }, ..]
                || left.At(0).Text.EndsWith("+1", StringComparison.Ordinal)
            ) is
            { } step
        )
            return log.Failure(
                step[0].Place,
                "this is a difference equation",
                "Only differential equations are analysed, not discrete-time models."
            );
        return log.Failure(
            new Place(1, 1),
            "no differential equation was found",
            @"Write each as \frac{dS}{dt} = ..., \dot{S} = ... or S' = ..."
        );
    }

    private static List<EquationSystem> Find(List<Remark> remarks, DiagnosticLog log)
    {
        var equations = remarks.FindAll(remark => remark.IsEquation);
        var displayed = new EquationSystem(equations.FindAll(equation => equation.Passage.IsDisplay));
        var sentences = displayed.Equations.Select(equation => equation.Passage.Sentence).ToHashSet();
        // Beside a displayed system, an equation within a line of text counts only for a name that the system leaves
        // open, or if it goes on with a display's sentence.
        if (displayed.Equations.Count > 1)
        {
            equations.RemoveAll(equation =>
                !equation.Passage.IsDisplay
                && (
                    equation.State is not { } state
                    || displayed.states.Contains(state)
                    || !(displayed.mentioned.Contains(state) || sentences.Contains(equation.Passage.Sentence))
                )
            );
        }
        var defined = remarks
            .Where(remark =>
                remark.Sides is [var left, _, ..] && Remark.IsLoneName(left) && remark.NamesOnRight().Skip(1).Any()
            )
            .ToLookup(remark => remark.Tokens[0].Text);
        var systems = new List<EquationSystem>();
        var moving = Blocks(equations)
            .Where(block => !block.TrueForAll(equation => equation.Sides[1] is [{ Text: "0" }]));
        foreach (var block in moving)
        {
            log.Spend(
                block.Sum(equation => equation.Tokens.Count) + (systems.LastOrDefault()?.mentioned.Count ?? 0),
                block[0].Place
            );
            var next = new EquationSystem(block);
            if (systems is [.., var last] && last.IsCompletedBy(next, defined))
                last.Append(next);
            else
                systems.Add(next);
        }
        return systems;
    }

    // The equations of one display, until a state comes again at the start of another system.
    private static List<List<Remark>> Blocks(List<Remark> equations)
    {
        var blocks = new List<List<Remark>>();
        foreach (var equation in equations)
        {
            if (
                blocks is not [.., var last]
                || !ReferenceEquals(last[0].Passage, equation.Passage)
                || (last.Count > 1 && equation.State is not null && last[0].State == equation.State)
            )
                blocks.Add([]);
            blocks[^1].Add(equation);
        }
        return blocks;
    }

    private bool IsCompletedBy(EquationSystem next, ILookup<string, Remark> defined)
    {
        // The equation for a total or a Lyapunov function follows from the system.
        var isDerived =
            next.Equations is [{ State: { } state }]
            && defined[state].Any(definition => definition.NamesOnRight().Any(states.Contains));
        var sections = next.Equations[0].Passage.Section - equations[^1].Passage.Section;
        if (
            states.Overlaps(next.states)
            || isDerived
            || next.IsAlongSolutions
            || sections > (next.Equations.Count > 1 ? 2 : 1)
        )
            return false;
        var throughDefinitions = mentioned
            .SelectMany(name => defined[name].Take(3))
            .SelectMany(definition => definition.NamesOnRight());
        // Recovered and dead classes may follow in a display of their own, and nothing depends on them.
        var follows =
            next.Equations[0].Passage is { Mood: Mood.States } passage
            && passage.Paragraph == equations[^1].Passage.Paragraph
            && next.mentioned.Overlaps(states)
            && next.states.Count > 0
            && !next.states.Any(state => state[0] == 'N' || defined.Contains(state));
        return follows
            || mentioned.Overlaps(next.states)
            || next.states.Overlaps(throughDefinitions)
            || (
                (sections == 0 || (HasASectionToAnEquation && next.mentioned.Overlaps(states)))
                && isOneToADisplay
                && next.isOneToADisplay
                && (next.mentioned.Overlaps(states) || !next.Equations[0].Passage.FollowsProse || states.Count == 0)
            );
    }

    private void Append(EquationSystem next)
    {
        equations.AddRange(next.Equations);
        states.UnionWith(next.states);
        mentioned.UnionWith(next.mentioned);
        isOneToADisplay &= next.isOneToADisplay;
    }
}
