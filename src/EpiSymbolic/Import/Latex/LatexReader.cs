using EpiSymbolic.Syntax;

namespace EpiSymbolic.Import.Latex;

/// <summary>Reads a model from LaTeX, whether a pasted block or a whole manuscript.</summary>
internal static class LatexReader
{
    public static ModelSyntax Read(DiagnosticLog log, string? choice, Expr? frozenTime)
    {
        var (title, passages) = Manuscript.Read(log);
        List<Remark> remarks =
        [
            .. passages.SelectMany(passage =>
                DisplaySplitter.Split(MathReader.Read(passage.Math, log)).Select(tokens => new Remark(tokens, passage))
            ),
        ];
        remarks = LatexNames.Settle(remarks, log);
        var system = EquationSystem.Choose(remarks, choice, log);
        var surroundings = new Surroundings(remarks, system, log);
        var statements = Statements(remarks, system, surroundings, log);
        var plain = LatexNames.PlainForms(statements, log);
        statements = statements.ConvertAll(statement =>
            Finished(statement.ConvertAll(token => token with { Text = plain(token.Text) }))
        );
        var model = EpiReader.Read(
            statements,
            new NameTable(log)
            {
                Notation = new Notation { IsTypeset = true, FrozenTime = frozenTime },
            }
        );
        var ranges = surroundings
            .Ranges()
            .DistinctBy(range => plain(range.Key))
            .ToDictionary(range => plain(range.Key), range => range.Value);
        return model with
        {
            Title = title,
            Parameters =
            [
                .. model.Parameters.Select(parameter =>
                    parameter with
                    {
                        Range = ranges.GetValueOrDefault(parameter.Name, parameter.Range),
                    }
                ),
            ],
        };
    }

    private static List<List<Token>> Statements(
        List<Remark> remarks,
        EquationSystem system,
        Surroundings surroundings,
        DiagnosticLog log
    )
    {
        var (indices, equations) = (new LatexIndices(surroundings.Near, log), new List<List<Token>>());
        foreach (var equation in system.Equations)
            log.Attempt(() =>
                equations.AddRange(
                    indices.Copies(equation, Equation(equation, log), anyIndex: false).Select(indices.WrittenOut)
                )
            );
        var states = equations
            .Select(equation => EquationHead.Match(equation, 0)?.State.Text)
            .OfType<string>()
            .ToHashSet();
        foreach (var other in surroundings.InDisplays)
            log.Attempt(() => CheckLeftOut(other, states, log));
        log.ThrowIfErrors();

        equations = Derivatives.WrittenOut(equations, log);
        equations.ForEach(equation => LatexNames.WarnOfAcronyms(equation, states, log));
        var rightSides = equations.ConvertAll(equation => equation[equation.FindIndex(token => token.Is("="))..]);
        var definitions = new Definitions(remarks, system.Equations[0], states, surroundings, indices, log);
        return [.. equations, .. definitions.Of(rightSides), .. surroundings.InitialValues(states)];
    }

    private static List<Token> Equation(Remark equation, DiagnosticLog log)
    {
        var left = Remark.Ordinary(equation.Sides[0]);
        if (equation.Head is null)
            throw UnknownStatement.Describe([.. left, .. equation.Tokens[equation.Sides[0].Count..]], log);
        if (
            equation.Tokens[0].Text == MathReader.PartialMark
            && equation.Tokens.Find(token => token.Text == "Delta") is { IsName: true } laplacian
        )
        {
            throw log.Failure(
                laplacian.Place,
                "a Laplacian makes this a partial differential equation",
                "Remove the diffusion terms of the partial differential equation, convert, and add: diffusion S = d1"
            );
        }
        // In "S' = f(S, I) = A - ..." the formula is the side that is more than a name.
        var sides = equation.Sides[1..];
        var right = sides.Find(side => !Remark.IsLoneName(side) && !Remark.HasDerivative(side)) ?? sides[0];
        var signs = equation.Tokens.Where(token => token.Is("=")).ToList();
        if (sides.Count(side => !Remark.IsLoneName(side) && !Remark.HasDerivative(side)) > 1 && !signs[1].StartsLine)
        {
            throw log.Failure(
                signs[1].Place,
                $"it is not clear whether this '=' goes on with the equation for {equation.State} or starts another",
                "Keep one right side, and put a comma between two statements."
            );
        }
        return
        [
            .. left,
            equation.Tokens[equation.Sides[0].Count],
            .. EquationLabels.Trimmed(right, log),
            .. equation.Tokens.Where(token => token.Kind == TokenKind.Error).Take(1),
        ];
    }

    // What else stands in the system's own display is left out only if it cannot be a part of the dynamics.
    private static void CheckLeftOut(Remark other, HashSet<string> states, DiagnosticLog log)
    {
        var tokens = other.Tokens;
        var isName =
            tokens is [{ Text: "(" }, .. var letters, { Text: ")" }] && letters.TrueForAll(token => token.IsName);
        if (tokens is [{ Text: "t" }, { Text: "!=" }, ..])
            throw log.Failure(
                other.Place,
                "the system has impulses at set times",
                "Only ordinary differential equations are analysed, not impulsive ones."
            );
        if (tokens is [{ Text: TexCommands.Dots }, ..])
            throw log.Failure(
                other.Place,
                "these dots stand for equations that are not written",
                "Write every equation, or one with an index and its range: i = 2, ..., 5"
            );
        if (
            other.Sides[0].Find(token => token.Kind == TokenKind.Error) is { Kind: TokenKind.Error } unread
            && other.Sides.Count > 1
            && !other.Sides[0].Exists(token => token.Text == "0")
        )
            throw log.Failure(unread.Place, unread.Text);
        var equals = tokens.FindIndex(token => token.Is("="));
        if (other.Sides.Count == 1 && equals > 0 && Remark.HasDerivative(tokens[..equals]))
            throw log.Failure(
                other.Place,
                "this equation cannot be read",
                "Check its brackets, and what stands before its derivative."
            );
        if (other.State is { } state && !states.Contains(state) && !other.Sides.Exists(side => side is [{ Text: "0" }]))
            throw log.Failure(other.Place, $"the equation for {state} also has a comparison", "Keep one right side.");
        if (
            other is { Head: null, Sides: [var left, var right] }
            && Remark.Denominator(left).Exists(token => token.Text is "t" or "d" or "dt")
            && right.Exists(token => states.Contains(token.Text))
        )
            throw log.Failure(
                other.Place,
                "this looks like an equation of the system, but its left side is no derivative",
                @"Write it as \frac{dS}{dt}. Difference equations are not analysed."
            );
        if (other.Head is not null || Remark.HasDerivative(other.Sides[0]))
            log.Warn(
                other.Place,
                $"the statement about a derivative on line {other.Place.Line} is not an equation of the system, "
                    + $"and is left out"
            );
        else if (
            !tokens.Exists(DisplaySplitter.IsRelation)
            && tokens.Count > 1
            && !Remark.IsLoneName(tokens)
            && !isName
            && tokens.Exists(token => states.Contains(token.Text))
            && tokens.At(2).Text != "0"
        )
            throw log.Failure(
                other.Place,
                "this stands after the end of an equation, and may be a part of it",
                "Join it to its equation with an operator, or remove it."
            );
    }

    // "\ln S" has no brackets. Its argument is clear when one letter follows and the term ends there.
    private static List<Token> Finished(List<Token> statement)
    {
        for (var i = statement.Count - 2; i >= 0; i--)
        {
            if (
                !statement[i].IsName
                || !TexCommands.IsFunction(statement[i].Text)
                || !(statement[i + 1].IsName || statement[i + 1].IsNumber)
            )
                continue;
            var end =
                statement.At(i + 2).Is("(") && statement.At(i + 3).Text == "t" ? statement.Closing(i + 2) + 1 : i + 2;
            // So is that of "\cos \omega t", which ends at time.
            if (
                statement[i].Text is "sin" or "cos"
                && statement.Skip(i + 1).TakeWhile(token => token.IsName || token.IsNumber).ToList()
                    is [.., { Text: "t" }] angle
            )
                end = i + 1 + angle.Count;
            if (end == statement.Count || statement.At(end) is { Closes: true } or { Text: "+" or "-" })
            {
                statement.Insert(end, Token.Sign(")", statement[i].Place));
                statement.Insert(i + 1, Token.Sign("(", statement[i].Place));
            }
        }
        return statement;
    }
}
