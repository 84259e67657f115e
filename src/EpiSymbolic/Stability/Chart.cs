using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Stability;

/// <summary>
/// The equations of a setting, solved for parameters or coordinates as far as they are linear in them. An equilibrium
/// is never solved for: the symbols that remain are free, and where possible the solved ones are plainly positive in
/// them.
/// </summary>
internal sealed class Chart
{
    private const int MostNodes = 60,
        MostTerms = 40;

    private Chart(ImmutableArray<(Symbol Symbol, RationalFunction Value)> solved)
    {
        Solved = solved;
        Values = solved.ToImmutableDictionary(pair => pair.Symbol, pair => pair.Value);
    }

    public ImmutableArray<(Symbol Symbol, RationalFunction Value)> Solved { get; }
    public ImmutableDictionary<Symbol, RationalFunction> Values { get; }

    public RationalFunction this[RationalFunction value] => Solved.IsEmpty ? value : value.Substitute(Values);

    /// <summary>
    /// The value as it stands or in the chart, whichever is shorter. One that is plainly positive counts for less.
    /// </summary>
    public RationalFunction Shorter(RationalFunction value)
    {
        static double Length(Polynomial p) =>
            (p.TermCount + p.Variables.Length)
            * (Enumerable.Range(0, p.TermCount).Any(t => p.CoefficientSign(t) < 0) ? 2 : 1);
        static double Size(RationalFunction f) =>
            Length(f.Numerator) + f.DenominatorFactors.Factors.Sum(factor => Length(factor.Factor));
        return value.IsZero || this[value] is var charted && Size(value) <= Size(charted) ? value : this[value];
    }

    /// <summary>The sentence that tells a reader of the substitutions; none if there are none.</summary>
    public IEnumerable<ProofStep> Steps =>
        Solved.IsEmpty
            ? []
            :
            [
                new(
                    $"By the equilibrium equations, "
                        + $"{Prose.List(Solved.Select(s => (Prose)$"{s.Symbol} = {s.Value}"))}."
                ),
            ];

    /// <param name="setting">Its equations are solved.</param>
    /// <param name="plainOnly">Whether to leave an equation unsolved rather than hide the sign of a symbol.</param>
    public static Chart Of(Setting setting, bool plainOnly = false)
    {
        var equations = setting
            .Given.Conjuncts.OfType<SignCondition>()
            .Where(condition => condition.Signs == Signs.Zero && !setting.Model.HasStates(condition))
            .Select(c => c.Value);
        var search = new Search(setting, plainOnly);
        ImmutableList<RationalFunction> all = [.. equations];
        return new([.. search.Plain(all, []) ?? search.Greedy(all, [])]);
    }

    private sealed record Choice(
        int Equation,
        Symbol Symbol,
        RationalFunction Value,
        RationalFunction Lead,
        double Cost
    );

    private sealed class Search(Setting setting, bool plainOnly)
    {
        // A symbol inside an atom stays: H(I*, S*) must keep its arguments.
        private readonly HashSet<Symbol> inner =
        [
            .. setting
                .Given.Conditions.Where(c => c.Signs == Signs.Zero)
                .Select(c => c.Value)
                .Concat(setting.Model.Rates)
                .SelectMany(value => value.Atoms)
                .SelectMany(atom => ((RationalFunction)atom).Symbols),
        ];

        private int nodes;

        /// <summary>Depth first, for a chart in which every solved symbol is plainly positive.</summary>
        public ImmutableList<(Symbol, RationalFunction)>? Plain(
            ImmutableList<RationalFunction> equations,
            ImmutableList<(Symbol, RationalFunction)> solved
        )
        {
            if (equations.IsEmpty)
                return solved;
            foreach (var choice in Choices(equations).Where(IsPlain).Take(3))
            {
                if (
                    nodes++ < MostNodes
                    && Apply(choice, equations, solved) is var (rest, more)
                    && Plain(rest, more) is { } chart
                )
                    return chart;
            }
            return null;
        }

        public ImmutableList<(Symbol, RationalFunction)> Greedy(
            ImmutableList<RationalFunction> equations,
            ImmutableList<(Symbol, RationalFunction)> solved
        )
        {
            var choices = Choices(equations).ToList();
            var choice = choices.Find(IsPlain)
                ?? (
                    plainOnly ? null : choices.Find(c => IsSigned(c.Lead)) ?? choices.Take(4).FirstOrDefault(IsSolvable)
                );
            return choice is not null && Apply(choice, equations, solved) is var (rest, more)
                ? Greedy(rest, more)
                : solved;
        }

        private bool IsSolvable(Choice choice) => setting.Shows(Formula.Nonzero(choice.Lead));

        private bool IsSigned(RationalFunction value) => setting.Plainly(Formula.Nonzero(value));

        private bool IsPlain(Choice choice) =>
            IsSigned(choice.Lead)
            && (choice.Value.Symbols.IsEmpty || setting.Plainly(Formula.Nonnegative(choice.Value)));

        private IEnumerable<Choice> Choices(ImmutableList<RationalFunction> equations) =>
            from equation in equations.Index()
            let numerator = equation.Item.Numerator
            where numerator.TermCount <= MostTerms
            from symbol in numerator.Variables.OfType<Symbol>()
            where numerator.Degree(symbol) == 1 && !inner.Contains(symbol)
            let parts = numerator.Coefficients(symbol)
            let value = -(RationalFunction)parts[0] / parts[1]
            let cost = Cost(symbol, value, equations)
            orderby cost
            select new Choice(equation.Index, symbol, value, parts[1], cost);

        /// <summary>Sums in a denominator spread furthest, and so do symbols that occur often.</summary>
        private double Cost(Symbol symbol, RationalFunction value, ImmutableList<RationalFunction> equations)
        {
            var uses =
                equations.Count(equation => equation.DependsOn(symbol))
                + setting.Model.Rates.Count(rate => rate.DependsOn(symbol));
            var size = value.Numerator.TermCount + 3.0 * (value.Denominator.TermCount - 1);
            return size * (symbol.Name.Contains('.') ? uses + 3 : uses);
        }

        private static (ImmutableList<RationalFunction>, ImmutableList<(Symbol, RationalFunction)>)? Apply(
            Choice choice,
            ImmutableList<RationalFunction> equations,
            ImmutableList<(Symbol Symbol, RationalFunction Value)> solved
        )
        {
            RationalFunction Put(RationalFunction value) => value.Substitute(choice.Symbol, choice.Value);
            try
            {
                return (
                    [.. equations.RemoveAt(choice.Equation).Select(Put).Where(equation => !equation.IsZero)],
                    [.. solved.Select(pair => (pair.Symbol, Put(pair.Value))), (choice.Symbol, choice.Value)]
                );
            }
            catch (DivideByZeroException)
            {
                return null;
            }
        }
    }
}
