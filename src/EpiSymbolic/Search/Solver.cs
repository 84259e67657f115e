using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Search;

/// <summary>
/// Decides whether a branch has a real solution, as far as the budget allows. Every move keeps the solutions, so
/// one descent ends in a contradiction, with its certificate, or in a solution. Nothing here is trusted.
/// </summary>
/// <param name="wantsSolution">Whether to go on to further cases after one that could not be decided.</param>
/// <param name="seed">Seeds the samples and the order in which moves are tried.</param>
internal sealed class Solver(bool wantsSolution, int seed = 0)
{
    private const int Deepest = 120;
    private const int Restarts = 40;
    private const long LeastWork = 150_000;
    private readonly Random random = new(seed);
    private readonly Factoriser factoriser = new();
    private int names;

    public Outcome? Solve(Branch branch) => Explore(branch, new Effort(0, -1));

    /// <summary>
    /// How deep the search is, and which attempt at the enclosing conjunction this is (-1 outside any).
    /// </summary>
    private readonly record struct Effort(int Depth, int Attempt, bool IsFirstStep = false)
    {
        public Effort Deeper => this with { Depth = Depth + 1 };
    }

    private Outcome? Explore(Branch branch, Effort effort)
    {
        Budget.Spend(4000);
        var steps = new List<Step>();
        while (!branch.IsClosed && factoriser.Next(branch) is var (step, next))
        {
            steps.Add(step);
            branch = next;
        }
        var outcome =
            branch.IsClosed ? new Refuted([])
            : effort.Depth > Deepest ? null
            : Decide(branch, effort.Deeper);
        return outcome is Refuted refuted ? refuted.After(steps) : outcome;
    }

    private Outcome? Decide(Branch branch, Effort effort) =>
        EquationMoves.Forced(branch) is { } forced ? Follow(branch, forced, effort)
        : branch.Alternatives.Count > 0 ? ByCases(branch, effort)
        : branch.Literals.IsEmpty ? new Satisfied(Solution.Simplest(branch))
        : Components(branch) is { Count: > 1 } components ? Separately(branch, components, effort)
        : effort.Attempt < 0 ? Persevere(branch, effort)
        : Attempt(branch, effort);

    /// <summary>
    /// Solves the literals alone, and opens only an alternative that their solution breaks (lazy SMT).
    /// </summary>
    private Outcome? ByCases(Branch branch, Effort effort)
    {
        var core = new Rewrite(0, () => [new Forget([])], solution => solution);
        Budget.Try(Budget.Remaining / 3, () => Follow(branch, core, effort), out var outcome);
        if (outcome is Refuted)
            return outcome;
        var solution = (outcome as Satisfied)?.Solution;
        if (branch.Alternatives.FirstOrDefault(clause => solution?.Satisfies(clause) != true) is not { } broken)
            return outcome;
        var literal = broken.Literals.FirstOrDefault(l => solution?.Satisfies(l) != true) ?? broken.Literals.First();
        var isSpent =
            literal.Polynomial.TermCount > 6
            && literal.Signs != Signs.Nonzero
            && branch.SignsOf(literal.Polynomial) == Signs.Any;
        return Split(branch, literal, effort, isSpent ? [new Drop(literal.Polynomial)] : []);
    }

    private Outcome? Split(Branch branch, Literal literal, Effort effort, Step[] afterwards)
    {
        Outcome? first = null;
        if (wantsSolution)
            Budget.Try(Budget.Remaining * 2 / 3, () => Explore(branch.With(literal), effort), out first);
        else
            first = Explore(branch.With(literal), effort);
        if (first is Satisfied || (first is null && !wantsSolution))
            return first;
        var second = Follow(
            branch.With(literal.Opposite),
            new Rewrite(0, () => first is null ? [] : afterwards, solution => solution),
            effort
        );
        return second is not Refuted rest ? second
            : first is Refuted one ? rest.After([new Split(literal, one.Certificate)])
            : null;
    }

    private Outcome? Separately(Branch branch, List<Variable[]> components, Effort effort)
    {
        var solution = Solution.Simplest(branch);
        foreach (var component in components)
        {
            Step forget = new Forget([.. components.Where(other => other != component).SelectMany(other => other)]);
            var share = component == components[^1] ? Budget.Remaining : Budget.Remaining / 2;
            Budget.Try(share, () => Follow(branch, new Rewrite(0, () => [forget], s => s), effort), out var outcome);
            if (outcome is Refuted)
                return outcome;
            solution = outcome is Satisfied part ? solution?.With(component, part.Solution) : null;
        }
        return solution is null ? null : new Satisfied(solution);
    }

    /// <summary>Greedy descents, each with more noise in its choices than the last.</summary>
    private Outcome? Persevere(Branch branch, Effort effort)
    {
        for (var attempt = 0; attempt < Restarts && (attempt == 0 || Budget.Remaining > LeastWork); attempt++)
        {
            var share = Math.Max(
                Budget.Remaining / (attempt == 0 ? 2 : 4),
                Math.Min(2 * LeastWork, Budget.Remaining - 1)
            );
            if (
                Budget.Try(
                    share,
                    () => Attempt(branch, effort with { Attempt = attempt, IsFirstStep = true }),
                    out var outcome
                ) && outcome is not null
            )
                return outcome;
        }
        return null;
    }

    private Outcome? Attempt(Branch branch, Effort effort)
    {
        var hasEquations = branch.Literals.Any(literal => literal.Signs == Signs.Zero);
        if (!hasEquations && new Sampler(branch, branch.Literals, random).Find(9) is { } sample)
            return new Satisfied(sample);
        if (
            effort.IsFirstStep
            && effort.Attempt % 4 == 0
            && (hasEquations || wantsSolution)
            && new Sampler(branch, branch.Literals, random).Find(wantsSolution ? 12 : 4, 1) is { } near
        )
        {
            return new Satisfied(near);
        }
        effort = effort with { IsFirstStep = false };
        if (effort.Attempt == 0 && Boxes.Find(branch) is { } box)
            return new Refuted([box]);
        var move = Choose(branch, hasEquations, effort.Attempt);
        if (move is Rewrite { IsPlain: true, Cost: < 9 } || move is CaseSplit { Cost: < 0 })
            return Follow(branch, move, effort);
        var closers = new Closers(branch, random, effort.Attempt);
        return closers.Quick(step => Follow(branch, new Rewrite(0, () => step, solution => solution), effort))
            ?? (move is null ? null : Follow(branch, move, effort))
            ?? closers.Slow(step => Follow(branch, new Rewrite(0, () => step, solution => solution), effort));
    }

    private Move? Choose(Branch branch, bool hasEquations, int attempt)
    {
        var noise = attempt == 0 ? 0 : 1.5 * (1 + attempt % 4);
        var moves = hasEquations ? EquationMoves.Of(branch).ToList() : [];
        if (!moves.Exists(move => move is Rewrite || move.Cost < 0) || (attempt > 0 && random.Next(4) == 0))
        {
            var variables = branch
                .Literals.SelectMany(literal => literal.Polynomial.Variables)
                .Distinct()
                .Where(v => !Theory.IsConstant(v));
            foreach (var variable in variables.TakeWhile(_ => !moves.Exists(move => move.Cost < -5)))
                moves.AddRange(new VariableMoves(branch, variable, () => new Symbol($"$t{++names}")).All());
        }
        return moves.MinBy(move => move.Cost + noise * random.NextDouble());
    }

    private Outcome? Follow(Branch branch, Move move, Effort effort)
    {
        if (move is not Rewrite rewrite)
            return Split(branch, ((CaseSplit)move).Literal, effort, []);
        var steps = new List<Step>();
        foreach (var step in rewrite.Steps().TakeWhile(_ => !branch.IsClosed))
        {
            if (step.Apply(branch) is not { } next)
                return null;
            steps.Add(step);
            branch = next;
        }
        return Explore(branch, effort) switch
        {
            Refuted refuted => refuted.After(steps),
            Satisfied satisfied when rewrite.Lift(satisfied.Solution) is { } lifted => new Satisfied(lifted),
            _ => null,
        };
    }

    /// <summary>The classes of variables that the literals link, those with the fewest terms first.</summary>
    private static List<Variable[]> Components(Branch branch)
    {
        var classes = new List<(Variable[] Variables, int Terms)>();
        foreach (var polynomial in branch.Literals.Select(literal => literal.Polynomial))
        {
            var own = polynomial.Variables.Where(v => !Theory.IsConstant(v)).ToArray();
            var linked = classes.FindAll(c => c.Variables.Intersect(own).Any());
            classes.RemoveAll(linked.Contains);
            classes.Add(
                ([.. linked.SelectMany(c => c.Variables).Union(own)], polynomial.TermCount + linked.Sum(c => c.Terms))
            );
        }
        return [.. classes.Where(c => c.Variables.Length > 0).OrderBy(c => c.Terms).Select(c => c.Variables)];
    }
}
