using EpiSymbolic.Syntax;

namespace EpiSymbolic.Import.Latex;

/// <summary>
/// Finds the definitions of the names that a system uses. A manuscript also equates names in special cases and at
/// equilibria, so a formula counts only if its place and its sentence make it a definition. A warning names each that
/// is passed over.
/// </summary>
internal sealed class Definitions
{
    private readonly DiagnosticLog log;
    private readonly Remark start;
    private readonly HashSet<string> states;
    private readonly HashSet<int> sentences;
    private readonly HashSet<Remark> near,
        stated;
    private readonly Dictionary<string, List<string>> uses = [];
    private readonly ILookup<string, Definition> byName;
    private readonly ILookup<string, Remark> forces;

    /// <summary>
    /// A formula for a name. One whose sums could not be written out is refused only if it is needed.
    /// </summary>
    private sealed record Definition(Remark Remark, List<Token> Left, List<Token> Right, InputException? Fault = null)
    {
        public bool IsFunction => Left.Count > 1 && Left[2].Text != "t";
        public int Line => Remark.Place.Line;
    }

    public Definitions(
        List<Remark> remarks,
        Remark start,
        HashSet<string> states,
        Surroundings around,
        LatexIndices indices,
        DiagnosticLog log
    )
    {
        (this.start, this.states, this.log, near, stated) = (start, states, log, [.. around.Near], [.. around.Stated]);
        sentences = around.Sentences;
        forces = remarks
            .Where(remark => remark is { Tokens: [{ IsName: true }], Passage: { } at } && IsCalledAForce(at))
            .ToLookup(remark => remark.Tokens[0].Text);
        byName = remarks
            .Where(remark => !remark.IsEquation)
            .SelectMany(Readings)
            .SelectMany(definition => Expanded(definition, indices))
            .ToLookup(definition => definition.Left[0].Text);
    }

    /// <summary>
    /// The <c>let</c> and <c>values</c> statements for the names in these formulas, and for the names in those.
    /// </summary>
    public List<List<Token>> Of(List<List<Token>> formulas)
    {
        var (statements, seen) = (new List<List<Token>>(), new HashSet<string>(states) { "t" });
        var pending = new Queue<string>(formulas.SelectMany(NamesIn));
        var inEquations = pending.ToHashSet();
        while (pending.TryDequeue(out var name))
        {
            if (!seen.Add(name) || Choose(name, inEquations) is not var (remark, left, right, fault))
                continue;
            if (fault is not null)
                throw fault;
            if (WhyUnusable(name, right) is { } reason)
            {
                log.Warn(
                    remark.Place,
                    $"'{name}' is left free: the formula for it on line {remark.Place.Line} {reason}"
                );
                continue;
            }
            uses[name] = [.. NamesIn(right)];
            var keyword = left.Count == 1 && !NamesIn(right).Any() ? "values" : "let";
            statements.Add([
                new Token(TokenKind.Name, keyword, remark.Place),
                .. left,
                Token.Sign("=", remark.Place),
                .. right,
            ]);
            foreach (var used in NamesIn(right).Except(NamesIn(left)))
                pending.Enqueue(used);
        }
        return statements;
    }

    private static bool IsCalledAForce(Passage name) =>
        name.Lead.TakeLast(3).Concat(name.Sequel.Take(3)).Contains("force");

    // A paper may give both β = R₀γ and R₀ = β/γ, and a number may come with a remark.
    private string? WhyUnusable(string name, List<Token> formula)
    {
        if (formula[0].IsNumber && NamesIn(formula).All(letter => letter is "e" or "E") && !IsOneNumber(formula))
            return "is not plainly one number";
        var reached = NamesIn(formula).Distinct().ToList();
        for (var i = 0; i < reached.Count; i++)
        {
            log.Spend(reached.Count, formula[0].Place);
            reached.AddRange([.. uses.GetValueOrDefault(reached[i], []).Except(reached)]);
        }
        return reached.Contains(name) ? "would make its definition circular" : null;
    }

    // Not a list, a range such as 0.2-0.5, the decimal 0·25, or 2e^{-5} for a power of ten.
    private static bool IsOneNumber(List<Token> formula) =>
        formula.TrueForAll(t => t.IsNumber || t.Nesting != 0 || t.Text is "+" or "-" or "*" or "/" or "^")
        && formula[^1] is { IsNumber: true } or { Closes: true }
        && formula is not ([{ Text: not "1" }, { Text: "-" }, _] or [{ Text: "0" }, { Text: "*" }, ..]);

    private static IEnumerable<string> NamesIn(List<Token> tokens) =>
        tokens.Where(token => token.IsName).Select(token => token.Text);

    // "N = S + I + R = 1" defines N by its first formula, and so does "S + I + R = N". "k = a + b > 0" ends at the
    // comparison.
    private static IEnumerable<Definition> Readings(Remark remark)
    {
        if (remark.Sides.Count < 2)
            return [];
        var sides = remark.Sides.ConvertAll(side => side[..side.FindOutside(DisplaySplitter.IsRelation)]);
        if (Inverted(sides[0]) is { } rate && sides is [_, [{ IsNumber: true } period]])
            return [new(remark, [rate], [period with { Text = "1" }, Token.Sign("/", period.Place), period])];
        var name =
            Remark.IsLoneName(sides[0]) ? sides[0]
            : IsTotal(sides[0]) || remark.DefinesRightSide ? sides.Find(Remark.IsLoneName)
            : null;
        var others = sides.FindAll(side =>
            side != name && side.Count > 0 && !Remark.HasDerivative(side) && side[0].Text is not ("const" or "constant")
        );
        var formula = others.Find(side => !Remark.IsLoneName(side)) ?? others.FirstOrDefault();
        return name is null || formula is null || NamesIn(formula).Contains(name[0].Text)
            ? []
            : [new Definition(remark, name, formula)];
    }

    // The name in 1/γ or γ⁻¹.
    private static Token? Inverted(List<Token> side) =>
        side.FindAll(token => !token.Opens && !token.Closes) switch
        {
            [{ Text: "1" }, { Text: "/" }, { IsName: true } name] => name,
            [{ IsName: true } name, { Text: "^" }, { Text: "-" }, { Text: "1" }] => name,
            _ => null,
        };

    private static bool IsTotal(List<Token> formula) =>
        formula.SplitOutside("+") is { Count: > 1 } terms && terms.TrueForAll(Remark.IsLoneName);

    private List<Definition> Expanded(Definition definition, LatexIndices indices)
    {
        var (remark, left, right, _) = definition;
        return
        [
            .. indices
                .Copies(remark, [.. left, Token.Sign("=", remark.Place), .. right], anyIndex: true)
                .Select(copy =>
                {
                    var one = new Definition(remark, copy[..left.Count], copy[(left.Count + 1)..]);
                    return log.Catch(() => one = one with { Right = indices.WrittenOut(one.Right) }) is { } fault
                        ? one with
                        {
                            Fault = fault,
                        }
                        : one;
                }),
        ];
    }

    private Definition? Choose(string name, HashSet<string> inEquations)
    {
        var candidates = byName[name].Take(100).ToList();
        var usable = candidates
            .Where(candidate => Defines(candidate) && !CountsMissingState(candidate.Right, inEquations))
            .OrderBy(Rank)
            .ToList();
        var rival = usable
            .Skip(1)
            .FirstOrDefault(other =>
                near.Contains(other.Remark)
                && Varies(other) == Varies(usable[0])
                && other.Right.Written() != usable[0].Right.Written()
            );
        if (usable is not [var best, ..] || (best.IsFunction && rival is not null))
        {
            if (candidates.Find(candidate => NamesIn(candidate.Right).Any()) is { } unused)
                log.Warn(
                    unused.Remark.Place,
                    $"'{name}' is left free: the formula for it on line {unused.Line} is not taken as its definition"
                );
            else if (forces[name].FirstOrDefault() is { } force)
                log.Warn(force.Place, $"no formula was found for the force '{name}', so it is read as a constant");
            return null;
        }
        if (rival is not null)
            log.Warn(rival.Remark.Place, $"'{name}' is given more than once; the formula on line {best.Line} is used");
        else if (!IsPlainlyStated(best) && NamesIn(best.Right).Any())
            log.Warn(best.Remark.Place, $"'{name}' is defined by the formula on line {best.Line}");
        return best;
    }

    // In the system's own sentence, or in one that is worded as a definition.
    private bool IsPlainlyStated(Definition definition) =>
        stated.Contains(definition.Remark)
        && (definition.Remark.Passage.Defines || sentences.Contains(definition.Remark.Passage.Sentence));

    // A constant that is left free only makes the model more general. It would be wrong to read a quantity that varies
    // as a constant, so that is looked for farther away.
    private bool Defines(Definition definition)
    {
        var passage = definition.Remark.Passage;
        if (passage.TriesAValue && !NamesIn(definition.Right).Any())
            return false;
        if (stated.Contains(definition.Remark))
            return IsPlainlyStated(definition)
                || definition.IsFunction
                || Varies(definition)
                || !NamesIn(definition.Right).Any();
        if (definition.IsFunction)
            return passage.Mood == Mood.States && passage.Section == start.Passage.Section && passage.Introduces;
        return Varies(definition)
            && (
                IsTotal(definition.Right)
                || (
                    passage.Mood != Mood.Specialises
                    && (
                        definition.Line < start.Place.Line
                        || definition.Left.Count > 1
                        || (passage.Section == start.Passage.Section && passage.Introduces)
                        || passage.Lead.Contains("force")
                    )
                )
            );
    }

    // A formula that varies, then one that is near, then one that closely follows or distantly precedes, then the
    // closest.
    private (bool, bool, bool, int) Rank(Definition definition)
    {
        var (distance, isNear) = (definition.Line - start.Place.Line, stated.Contains(definition.Remark));
        return (!Varies(definition), !isNear, isNear == distance < 0, Math.Abs(distance));
    }

    private bool Varies(Definition definition) => Varies(definition, depth: 3);

    private bool Varies(Definition definition, int depth)
    {
        log.Spend(definition.Right.Count, definition.Remark.Place);
        return definition.Fault is not null
            || NamesIn(definition.Right)
                .Any(name =>
                    states.Contains(name)
                    || name == "t"
                    || (depth > 0 && byName[name].Take(3).Any(inner => Varies(inner, depth - 1)))
                );
    }

    // Beside a system for S and I alone, "N = S + I + R" tells how R is found. It does not make R a parameter.
    private bool CountsMissingState(List<Token> formula, HashSet<string> inEquations)
    {
        var terms = IsTotal(formula) ? formula.SplitOutside("+").ConvertAll(term => term[0].Text) : [];
        return terms.Exists(states.Contains)
            && terms.Exists(term =>
                char.IsUpper(term[0])
                && !states.Contains(term)
                && !byName[term].Any(definition => IsTotal(definition.Right))
                && (
                    !inEquations.Contains(term)
                    || byName[term].Any(definition => definition.Right.Exists(token => token.Is("-")))
                )
            );
    }
}
