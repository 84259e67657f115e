using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Tactics;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Narration;

/// <summary>The terms of a Lyapunov function and of its derivative, in the shapes that papers give them.</summary>
internal static class LyapunovForms
{
    public static Expr Of(Summand term, Model model) =>
        term switch
        {
            VolterraTerm(_, var x, { IsZero: true }) => Written.Value(x),
            VolterraTerm(_, var x, var level) => Written.Sum(
                Written.Value(x),
                Written.Minus(Written.Value(level)),
                Written.Minus(Written.Times(level, Written.Log(x / level)))
            ),
            ProductTerm(_, var left, var right) => Product(left, right, model),
            _ => throw new ArgumentException($"{term.GetType().Name} has no formula of its own.", nameof(term)),
        };

    /// <param name="bracket">The bracket.</param>
    /// <param name="theta">The name of the function z - 1 - log z.</param>
    /// <param name="model">The model.</param>
    public static Expr Of(Bracket bracket, Symbol theta, Model model) =>
        bracket switch
        {
            LogBracket log => new ApplicationExpr(theta.Name, [Written.Value(log.Z())]),
            SignedBracket(_, var multiplier, var core, _) => core.IsOne
                ? Written.Value(multiplier)
                : Written.Times(multiplier, Written.Value(core)),
            SquareBracket(_, var multiplier, var root) => Written.Times(multiplier, Product(root, root, model)),
            MonotoneBracket(_, var multiplier, { Conclusion: ChangesSign a }, { Conclusion: ChangesSign b }) =>
                Product(multiplier, a.Value, b.Value, model),
            _ => Written.Value(bracket.Value()),
        };

    /// <summary>
    /// The logarithmic brackets regrouped as n - z1 - ... - zn with z1 ... zn = 1; null if they cannot be.
    /// </summary>
    public static List<Expr>? Means(LogBracket[] logarithms, Elimination elimination, ProofState proof)
    {
        var cycles = new List<int[]>();
        void Collect(int next, int[] chosen, ImmutableDictionary<RationalFunction, int> powers)
        {
            Budget.Spend(100);
            if (chosen.Length > 0 && powers.Values.All(power => power == 0))
                cycles.Add(chosen);
            else
            {
                for (var i = next; i < logarithms.Length; i++)
                    Collect(
                        i + 1,
                        [.. chosen, i],
                        logarithms[i]
                            .Ratios.Zip(logarithms[i].Powers)
                            .Aggregate(
                                powers,
                                (all, f) => all.SetItem(f.First, all.GetValueOrDefault(f.First) + f.Second)
                            )
                    );
            }
        }
        Collect(0, [], ImmutableDictionary<RationalFunction, int>.Empty);
        if (cycles.Count == 0 || Shares(cycles, logarithms, elimination, proof) is not { } weights)
            return null;
        Expr Mean(int[] cycle) =>
            Written.Sum([
                Written.Value(cycle.Length),
                .. cycle.Select(i => Written.Minus(Written.Value(logarithms[i].Z()))),
            ]);
        return
        [
            .. cycles
                .Zip(weights)
                .Where(pair => !pair.Second.IsZero)
                .Select(pair => Written.Times(elimination.Shorter(pair.Second), Mean(pair.First))),
        ];
    }

    /// <summary>Nonnegative weights for the cycles, which add up to each bracket's own.</summary>
    private static RationalFunction[]? Shares(
        List<int[]> cycles,
        LogBracket[] logarithms,
        Elimination elimination,
        ProofState proof
    )
    {
        var program = new SymbolicProgram();
        foreach (var cycle in cycles)
            program.AddUnknown(cycle.Select(i => ((object)i, RationalFunction.One)), 0);
        foreach (var (i, bracket) in logarithms.Index())
            program.SetRightSide(i, bracket.Weight);
        return
            GenericPoint.Of(proof, elimination, Formula.True) is { } sample
            && program.Solve(weight => elimination[weight].IsZero, sample.At) is { } weights
            && proof.Shows(Formula.All(weights.Select(Formula.Nonnegative)))
            ? weights
            : null;
    }

    /// <summary>A multiplier that would cancel a factor's denominator is taken into that factor.</summary>
    private static Expr Product(RationalFunction multiplier, RationalFunction left, RationalFunction right, Model model)
    {
        bool Cancels(RationalFunction f) =>
            f.Denominator.TermCount > 1
            && (multiplier / f.Denominator).Numerator.TermCount < multiplier.Numerator.TermCount;
        return Cancels(right) ? Product(left, multiplier * right, model)
            : Cancels(left) ? Product(multiplier * left, right, model)
            : Written.Times(multiplier, Product(left, right, model));
    }

    private static Expr Product(RationalFunction left, RationalFunction right, Model model) =>
        left == right
            ? Written.Square(Displacement(left, model))
            : Written.Times(1, Displacement(left, model), Displacement(right, model));

    /// <summary>A linear function as its states less their level, and a ratio less 1 as that.</summary>
    private static Expr Displacement(RationalFunction value, Model model)
    {
        static int Length(RationalFunction f) => f.Numerator.TermCount;
        return Length(value + 1) < Length(value) ? Written.Difference(value + 1, 1)
            : Length(1 - value) < Length(value) ? Written.Difference(1, 1 - value)
            : model.IsAffine(value) && Sets.Origin(model).At(value) is var constant
                ? Written.Difference(value - constant, -constant)
            : Written.Value(value);
    }
}
