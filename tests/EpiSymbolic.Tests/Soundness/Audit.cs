using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Search;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Tests.Soundness;

/// <summary>
/// What the numerical route made of a verdict. It is silent where no sample met the claim's conditions, or it cannot
/// tell.
/// </summary>
internal enum Opinion
{
    Silent,
    Agrees,
    Contradicts,
}

/// <summary>
/// Holds a verdict against floating-point work on the parsed file. Only which compartments and gains count as infected
/// and new, where the file does not say, is taken from the product.
/// </summary>
internal sealed class Audit(ModelSyntax syntax, ClaimSyntax claim, Random random)
{
    private const int Samples = 16,
        MostDraws = 60,
        Simulated = 3,
        StatesTried = 6,
        Starts = 5,
        StartsAtAnExample = 40;

    private const int BriefSamples = 5,
        BriefDraws = 20;

    private readonly Dictionary<Statement, bool> hasStates = new(ReferenceEqualityComparer.Instance);
    private readonly Mentions mentions = new(syntax);

    /// <summary>The values at which a verdict was contradicted.</summary>
    public string Where { get; private set; } = "";

    /// <summary>For long runs: fewer samples and shorter simulations, and no <c>infected</c> line means none.</summary>
    public bool IsBrief { get; init; }

    private Model General => field ??= Model.Build(syntax, Functions(claim.With), new Prover());
    private ImmutableArray<int> Infected => IsBrief ? [.. syntax.Infected.Select(IndexOf)] : General.Infected;
    private IEnumerable<Statement> Statements => claim.Conditions.Prepend(claim.Statement);
    private IEnumerable<Statement> AboutOneEndemic =>
        Statements.Where(s => s is not PredicateCall { Name: "exists" or "unique" or "globally_stable" });

    public Opinion Of(ClaimResult result)
    {
        try
        {
            return result.Verdict == Verdict.Undecided ? Opinion.Silent
                : result.Verdict == Verdict.Proved != claim.Possibly ? Everywhere()
                : result.Counterexample is { } example ? AtExample(example.Witness)
                : Opinion.Silent;
        }
        catch (Exception e) when (e is NotSupportedException or MathNet.Numerics.NonConvergenceException)
        {
            return Opinion.Silent;
        }
    }

    private int IndexOf(string state) => syntax.States.Select(x => x.Name).ToList().IndexOf(state);

    private Judge JudgeOf(World world, Random draws, bool simulates) =>
        new(world, claim.At, draws, simulates) { IsBrief = IsBrief };

    private static WithClause Functions(WithClause with) =>
        with with
        {
            Assignments = with.Assignments.RemoveAll(a => a.Arguments.IsDefaultOrEmpty),
        };

    private static Node NodeOf(RationalFunction value, Func<FunctionAtom, Node>? function = null)
    {
        Node Of(RationalFunction u) => NodeOf(u, function);
        Node OfVariable(Variable variable) =>
            variable switch
            {
                Symbol symbol => Node.Variable(symbol.Name),
                ExpAtom exp => new(Operation.Exp, Of(exp.Arguments[0])),
                PowerAtom power => Of(power.Base).Pow(Of(power.Exponent)),
                RootAtom root => Of(root.Radicand).Pow(1.0 / root.Index),
                FunctionAtom atom when function is not null => function(atom),
                _ => ((RationalFunction)variable).Symbols.IsEmpty
                    ? Number(variable)
                    : throw new NotSupportedException(),
            };
        Node OfPolynomial(Polynomial p) =>
            Node.Sum(
                Enumerable
                    .Range(0, p.TermCount)
                    .Select(term =>
                        p.Variables.SelectMany((v, k) => Enumerable.Repeat(OfVariable(v), p.Exponent(term, k)))
                            .Aggregate((Node)(double)p.Coefficient(term), Node.Times)
                    )
            );
        return OfPolynomial(value.Numerator) / OfPolynomial(value.Denominator);
    }

    private static double Number(RationalFunction constant) =>
        Constants.Enclose(constant, 80)?.ToDouble() ?? double.NaN;

    private Compiled Compile(Func<string, Node[], Node> unknownFunction) =>
        new(new(syntax, claim.With, unknownFunction), Infected, reading =>
        {
            if (!syntax.NewInfections.IsEmpty)
                return
                [
                    .. Infected.Select(i =>
                        Node.Sum(
                            syntax
                                .NewInfections.Where(a => a.Name == reading.States[i])
                                .Select(a => reading.Scalar(a.Value))
                        )
                    ),
                ];
            var parameters = syntax.Parameters.ToDictionary(p => p.Name, p => reading.Scalar(new NameExpr(p.Name)));
            return
            [
                .. General.NewInfections.Select(gain =>
                    NodeOf(gain, f => unknownFunction(f.Name, [.. f.Arguments.Select(u => NodeOf(u))]))
                        .Replace(parameters)
                ),
            ];
        });

    /// <summary>The usual incidences, c x^a y^b / (1 + u x + v y), or in a brief audit a smooth function.</summary>
    private Func<string, Node[], Node> DrawFunctions()
    {
        var seed = random.Next();
        return (name, arguments) =>
        {
            var draws = new Random(seed + name.Sum(letter => letter));
            if (IsBrief && arguments is [var only])
                return Smooth(only, draws);
            var above = arguments
                .SelectMany(x => Enumerable.Repeat(x, draws.Next(5) / 2))
                .Aggregate((Node)Judge.Draw(Bounds.Positive, draws, 1), (a, b) => a * b);
            return above
                / (
                    1
                    + Node.Sum(
                        arguments.Where(_ => draws.Next(3) == 0).Select(x => Judge.Draw(Bounds.Positive, draws, 1) * x)
                    )
                );
        };
    }

    /// <summary>A function with no pole on the whole line, which may change its sign.</summary>
    private static Node Smooth(Node x, Random draws)
    {
        var (size, width) = (Judge.Draw(Bounds.Positive, draws, 0.7), Judge.Draw(Bounds.Positive, draws, 0.7));
        var shifted = x + (4 * draws.NextDouble() - 1);
        return size
            * draws.Next(8) switch
            {
                0 => x,
                1 => x / (1 + width * x * x).Pow(0.5),
                2 => x * x / (1 + width * x * x),
                3 => 1 / (1 + width * x * x),
                4 => width + x * x,
                5 => shifted,
                6 => -shifted,
                _ => shifted / (1 + width * shifted * shifted),
            };
    }

    private Opinion Everywhere()
    {
        var (finding, compiled, met) = (Opinion.Silent, Compile(DrawFunctions()), 0);
        var (draws, samples, simulated) = IsBrief ? (BriefDraws, BriefSamples, 1) : (MostDraws, Samples, Simulated);
        for (var sample = 0; sample < draws && met < samples; sample++)
        {
            compiled = !syntax.Functions.IsEmpty && (IsBrief || sample % 4 == 3) ? Compile(DrawFunctions()) : compiled;
            var world = DrawWorld(compiled, sample % 3 == 2 ? 3 : 1.3);
            if (IsAdmissible(world, new(world, claim.At, random, false), strictly: true) < Truth.Tie)
                continue;
            // An empty region may count as a contradiction among the conditions.
            if (IsBrief && !syntax.Region.IsEmpty && JudgeOf(world, random, false).DrawInRegion() is null)
                continue;
            var seed = random.Next();
            var truths = Cases(world, JudgeOf(world, new(seed), met < simulated), null).ToArray();
            var against = claim.Possibly ? Truth.True : Truth.False;
            if (
                truths.Contains(against)
                && world.Thorough() is var again
                && IsSurelyAdmissible(again)
                && Cases(again, JudgeOf(again, new(seed), met < simulated), null).Contains(against)
            )
                return Contradicted(world);
            (finding, met) = truths.Length > 0 ? (Opinion.Agrees, met + 1) : (finding, met);
        }
        return finding;
    }

    /// <summary>
    /// Random values, with one of them moved, where that can be done, until an equality among the conditions holds.
    /// </summary>
    private World DrawWorld(Compiled compiled, double decades)
    {
        var world = new World(
            compiled,
            compiled.Reading.Free.ToDictionary(p => p.Name, p => Judge.Draw(p.Range, random, decades)),
            Starts
        );
        var tight = claim
            .Conditions.OfType<Relation>()
            .Where(r =>
                r.Comparisons is [Comparison.Equal]
                || (r.Comparisons is [Comparison.LessOrEqual or Comparison.GreaterOrEqual] && random.Next(5) == 0)
            )
            .ToArray();
        if (tight is not [var relation, ..] || compiled.Reading.Free is [])
            return world;
        double Gap(World at) =>
            new Judge(at, claim.At, random, false) is var j
                ? j.Values(relation.Operands[0], null)[0].Value - j.Values(relation.Operands[1], null)[0].Value
                : 0;
        var name = compiled.Reading.Free[random.Next(compiled.Reading.Free.Length)].Name;
        var earlier = world.With(name, world.Parameters[name] * 1.1);
        for (
            var step = 0;
            step < 12 && (Gap(world), Gap(earlier)) is var (a, b) && double.IsFinite(a / (a - b));
            step++
        )
            (earlier, world) = (
                world,
                world.With(
                    name,
                    world.Parameters[name] - a / (a - b) * (world.Parameters[name] - earlier.Parameters[name])
                )
            );
        // Where the secant method runs off, or down to a rounding error, the equality would only seem to hold.
        return Math.Abs(world.Parameters[name]) is 0 or (> 1e-12 and < 1e9) ? world : world.With(name, 1);
    }

    /// <summary>
    /// What <c>with</c> touches may have been set aside, so a counterexample is held only to the rest.
    /// </summary>
    private Truth IsAdmissible(World world, Judge judge, bool strictly)
    {
        var (reading, assigned) = (world.Model.Reading, claim.With.Assignments.Select(a => a.Name).ToHashSet());
        var ranges = syntax
            .Parameters.Where(p => !assigned.Contains(p.Name) || (strictly && !reading.Numbers.ContainsKey(p.Name)))
            .Select(p =>
                World.Within(
                    world.Run(world.Model.For(p, () => new Formulas([reading.Scalar(new NameExpr(p.Name))])))[0],
                    p.Range
                )
            );
        var assumptions = syntax.Assumptions.Where(relation =>
            strictly ? !IsSetAside(relation, reading) : !NamesIn(relation).Any(assigned.Contains)
                && (assigned.Count == 0 || !SpeaksOf([relation], "R0", "dfe", "endemic"))
        );
        return World.All(
            ranges.Concat(
                assumptions.Select(relation =>
                    SpeaksOf([relation], "endemic") ? AtEachEndemic(world, relation)
                    : !HasStates(relation) ? world.Holds([relation], null)
                    : Enumerable.Range(0, 20).Any(_ => world.Holds([relation], judge.DrawState(4)) == Truth.False)
                        ? Truth.False
                    : Truth.Tie
                )
            )
        );
    }

    /// <summary>An assumption about all states is only sampled, so a doubt needs many more samples.</summary>
    private bool IsSurelyAdmissible(World world) =>
        Enumerable.Range(0, 20).All(_ => IsAdmissible(world, JudgeOf(world, random, false), true) >= Truth.Tie);

    private IEnumerable<string> NamesIn(Relation relation) =>
        mentions
            .In(relation.Operands)
            .Select(node => (node as NameExpr)?.Name ?? (node as ApplicationExpr)?.Function)
            .OfType<string>();

    /// <summary>Where <c>with</c> gives all its names numbers, an assumption is true or is set aside.</summary>
    private bool IsSetAside(Relation assumption, Reading reading) =>
        NamesIn(assumption).All(reading.Numbers.ContainsKey) && !SpeaksOf([assumption], "R0", "dfe", "endemic");

    /// <summary>An assumption about <c>endemic</c> holds where there is none.</summary>
    private static Truth AtEachEndemic(World world, Relation assumption)
    {
        var (given, truth) = (world.Endemic, Truth.True);
        foreach (var endemic in world.Endemics)
        {
            world.Endemic = endemic;
            truth = World.All([truth, world.Holds([assumption], null)]);
        }
        world.Endemic = given;
        return World.All([truth, world.IsModerate && !world.MetADoubtfulOne ? Truth.True : Truth.Unknown]);
    }

    private bool HasStates(Statement statement) =>
        hasStates.TryGetValue(statement, out var known) ? known : hasStates[statement] = MentionsStates(statement);

    private bool MentionsStates(Statement statement) =>
        statement is Relation relation
        && mentions
            .In(relation.Operands)
            .Any(node =>
                node
                    is BuiltinExpr
                {
                    Name: not ("R0" or "dfe" or "endemic" or "sqrt" or "exp" or "log" or "abs" or "min" or "max")
                }
                || (node is NameExpr name && IndexOf(name.Name) >= 0)
            );

    /// <summary>
    /// The claim's truth at each endemic equilibrium and at some states, wherever its conditions are met.
    /// </summary>
    private IEnumerable<Truth> Cases(World world, Judge judge, Approximation[]? state, bool keepsUnclear = false)
    {
        var isAtEndemic = SpeaksOf(AboutOneEndemic, "endemic");
        var overStates = claim.At is null && Statements.Any(HasStates);
        if (
            overStates
            && claim.Statement is PredicateCall
            && claim.Conditions.Any(c => HasStates(c) && !IsAtAPoint((Relation)c, world.Model.Reading))
        )
            throw new NotSupportedException();
        var endemics = !isAtEndemic ? [null]
        : world.Endemic is { } given ? [given]
        : world.Endemics.ToArray<Approximation[]?>();
        foreach (var endemic in endemics)
        {
            world.Endemic = endemic;
            foreach (
                var x in state is not null || !overStates
                    ? [state]
                    : Enumerable.Range(0, StatesTried).Select(_ => judge.DrawInRegion()).OfType<Approximation[]?>()
            )
            {
                var conditions = World.All(claim.Conditions.Select(condition => judge.Of(condition, x)));
                if (claim.Iff && conditions == Truth.False)
                    yield return Judge.Not(judge.Of(claim.Statement, x));
                else if (conditions >= Truth.Tie)
                    yield return judge.Of(claim.Statement, x);
                else if (keepsUnclear && conditions == Truth.Unknown)
                    yield return Truth.Unknown;
            }
        }
        if (keepsUnclear && isAtEndemic && (world.Endemic is null || world.MetADoubtfulOne))
            yield return Truth.Unknown;
    }

    private bool SpeaksOf(IEnumerable<Statement> statements, params string[] builtins)
    {
        IEnumerable<Expr> Operands(Statement s) =>
            s is PredicateCall call ? call.Arguments.Concat(call.Set.SelectMany(Operands)) : ((Relation)s).Operands;
        return mentions
            .In(statements.SelectMany(Operands).Append(claim.At).OfType<Expr>())
            .Any(node => node is BuiltinExpr b && builtins.Contains(b.Name));
    }

    private static bool IsAtAPoint(Relation condition, Reading reading) =>
        !condition
            .Operands.SelectMany(operand => reading.Read(operand).Entries)
            .Any(node => reading.States.Any(node.Names.Contains));

    /// <summary>Whether one of these takes both signs within the states' ranges, and so is 0 somewhere.</summary>
    private static bool ChangesSign(IEnumerable<Node> divisors, World world, Judge judge) =>
        divisors
            .Select(divisor => new Formulas([divisor]))
            .Select(divisor => Enumerable.Range(0, 20).Select(_ => world.Run(divisor, judge.DrawState(2))[0].ClearSign))
            .Any(signs => signs.ToHashSet().IsSupersetOf([-1, 1]));

    /// <summary>A brief search for equilibria may miss one, so a long one must confirm any doubt.</summary>
    private Opinion AtExample(Witness witness) =>
        AtExample(witness, IsBrief ? Starts : StartsAtAnExample) is var first && first == Opinion.Contradicts
            ? AtExample(witness, 10 * StartsAtAnExample)
            : first;

    private Opinion AtExample(Witness witness, int starts)
    {
        var values = witness.Values.ToDictionary(pair => pair.Key.Name, pair => Number(pair.Value));
        var divisors = new List<Node>();
        Node Concrete(string name, Node[] arguments)
        {
            if (witness.Functions.FirstOrDefault(f => f.Name == name) is not { } f)
                return double.NaN;
            var (body, formals) = (NodeOf(f.Body), f.Formals.Select(x => x.Name).Zip(arguments).ToDictionary());
            divisors.AddRange(body.Divisors.Select(divisor => divisor.Replace(formals)));
            return body.Replace(formals);
        }
        var compiled = Compile(Concrete);
        var parameters = compiled.Reading.Free.ToDictionary(
            p => p.Name,
            p => values.GetValueOrDefault(p.Name, double.NaN)
        );
        Approximation[]? Coordinates(string prefix) =>
            compiled.Reading.States.Any(x => values.ContainsKey(prefix + x))
                ? World.Exactly(compiled.Reading.States.Select(x => values.GetValueOrDefault(prefix + x, double.NaN)))
                : null;
        var world = new World(compiled, parameters, starts)
        {
            Endemic = SpeaksOf(AboutOneEndemic, "endemic") ? Coordinates("endemic.") : null,
            Hints = [.. new[] { Coordinates("endemic."), Coordinates("other.") }.OfType<Approximation[]>()],
            Other = name => values.GetValueOrDefault(name, 0.7310585786),
        };
        var (judge, state) = (JudgeOf(world, random, simulates: true), Coordinates(""));
        if (
            parameters.Values.Any(double.IsNaN)
            || ChangesSign(divisors, world, judge)
            || IsAdmissible(world, judge, strictly: false) == Truth.False
            || (state is not null && claim.Statement is Relation && world.InRegion(state) == Truth.False)
            || (
                world.Endemic is { } p
                && (
                    world.InRegion(p) == Truth.False
                    || p.Any(x => x.Value <= 0)
                    || world.Run(compiled.Rates, p).Any(rate => rate.ClearSign != 0)
                )
            )
        )
            return Contradicted(world);
        if (SpeaksOf(Statements, "dfe", "R0", "ngm") && world.DiseaseFrees is [])
            return Opinion.Silent;
        var truths = Cases(world, judge, state, keepsUnclear: true).ToArray();
        var (shown, opposite) = claim.Possibly ? (Truth.True, Truth.False) : (Truth.False, Truth.True);
        var isAtKnownStates = state is not null || claim.At is not null || !Statements.Any(HasStates);
        return truths.Contains(shown) ? Opinion.Agrees
            : truths.All(truth => truth == opposite) && isAtKnownStates ? Contradicted(world)
            : Opinion.Silent;
    }

    private Opinion Contradicted(World world)
    {
        Where = string.Join(
            ", ",
            world.Parameters.Select(pair => FormattableString.Invariant($"{pair.Key} = {pair.Value:R}"))
        );
        return Opinion.Contradicts;
    }
}
