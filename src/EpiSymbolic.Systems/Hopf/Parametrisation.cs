using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Systems;

/// <summary>
/// The endemic equilibria over one free parameter, with every unknown eliminated in which an equation is linear. Only
/// coefficients that cannot vanish are divided by, so each equilibrium corresponds to a solution of what is left.
/// </summary>
/// <param name="Unknowns">Those that are left: as a rule one, so that the curve of equilibria is explicit.</param>
/// <param name="Equations">The equations that are left.</param>
/// <param name="Values">
/// Each state, the parameter, and each unknown that was introduced, through those that are left.
/// </param>
internal sealed record Parametrisation(
    ImmutableList<Symbol> Unknowns,
    ImmutableList<RationalFunction> Equations,
    ImmutableDictionary<Symbol, RationalFunction> Values
)
{
    private const int MostTries = 40;

    /// <summary>The unknowns that are positive, present or eliminated.</summary>
    private ImmutableList<Symbol> Positive { get; init; } = [];

    private (int, int) Size =>
        (
            Unknowns.Count,
            Equations.Concat(Values.Values).Sum(value => value.Numerator.TermCount + value.Denominator.TermCount)
        );

    private KnownSigns Signs => field ??= KnownSigns.Of(Positive.Select(x => (x, Syntax.Bounds.Positive)));

    /// <summary>Values that are positive at every equilibrium, besides the unknowns.</summary>
    private ImmutableList<RationalFunction> Bounds { get; init; } = [];

    /// <summary>What the unknowns that were introduced must meet.</summary>
    public Formula Conditions => Formula.All(Positive.Select(x => Values[x]).Concat(Bounds).Select(Formula.Positive));

    /// <param name="system">Equations whose states are all to be positive.</param>
    /// <param name="parameter">Their one free parameter.</param>
    public static Parametrisation Of(ReducedSystem system, Symbol parameter)
    {
        ImmutableList<Symbol> positive =
        [
            .. system.States,
            .. system.Model.Signs.Of((RationalFunction)parameter) == Facts.Signs.Positive
                ? [parameter]
                : Array.Empty<Symbol>(),
        ];
        var start = Unsolved([.. system.States, parameter], system.Rates, positive);
        var best = start.Solved();
        return best.Equations.IsEmpty
            ? best
            : new[] { best, start.WithNamedDenominators(system).Solved() }.MinBy(curve => curve.Size)!;
    }

    public RationalFunction At(RationalFunction value) => value.Substitute(Values);

    private static Parametrisation Unsolved(
        ImmutableList<Symbol> unknowns,
        IEnumerable<RationalFunction> equations,
        ImmutableList<Symbol> positive
    ) =>
        new(unknowns, [.. equations], unknowns.ToImmutableDictionary(x => x, x => (RationalFunction)x))
        {
            Positive = positive,
        };

    /// <summary>
    /// Each positive sum in a denominator, such as the total population, becomes an unknown of its own.
    /// </summary>
    private Parametrisation WithNamedDenominators(ReducedSystem system)
    {
        RationalFunction[][] terms =
        [
            .. system.States.Select(x =>
                system.Model.Terms[system.Model.IndexOf(x.Name)].Select(system.Reduced).ToArray()
            ),
        ];
        var names = terms
            .SelectMany(rate => rate)
            .SelectMany(term => term.DenominatorFactors.Factors)
            .Select(f => f.Factor)
            .Distinct()
            .Where(sum => sum.Variables.Length > 1 && Signs.Of(sum) == Facts.Signs.Positive)
            .Select((sum, k) => (Sum: sum, Name: Symbol.Letter($"n{k}")))
            .ToDictionary(named => named.Sum, named => named.Name);
        RationalFunction Named(RationalFunction term) =>
            term
                .DenominatorFactors.Factors.Where(f => names.ContainsKey(f.Factor))
                .Aggregate(term, (product, f) => product * ((RationalFunction)f.Factor / names[f.Factor]).Pow(f.Power));
        var equations = terms
            .Select(rate => RationalFunction.Sum(rate.Select(Named)))
            .Concat(names.Select(pair => (RationalFunction)pair.Key - pair.Value));
        return Unsolved([.. Unknowns, .. names.Values], equations, [.. Positive, .. names.Values]);
    }

    /// <summary>Depth first, cheapest step first, until the curve is explicit or the tries run out.</summary>
    private Parametrisation Solved()
    {
        var (best, tries) = (this, 0);
        void Search(Parametrisation curve, bool mayProject)
        {
            curve = curve with
            {
                Equations = [.. curve.Equations.Where(e => !e.IsZero).Select(curve.WithoutSignedFactors)],
            };
            best = curve.Size.CompareTo(best.Size) < 0 ? curve : best;
            using var steps = curve
                .Eliminations()
                .Select(next => (next, mayProject))
                .Concat(
                    mayProject ? curve.Exponentials().Concat(curve.Projections()).Select(next => (next, false)) : []
                )
                .GetEnumerator();
            for (var k = 0; !best.Equations.IsEmpty && (k == 0 || tries++ < MostTries) && steps.MoveNext(); k++)
                Search(steps.Current.next, steps.Current.Item2);
        }
        Search(this, mayProject: true);
        return best;
    }

    private RationalFunction WithoutSignedFactors(RationalFunction equation) =>
        Polynomial.Product(
            equation.Numerator.Factor().Factors.Select(f => f.Factor).Where(factor => !IsNonzero(factor))
        );

    private bool IsNonzero(Polynomial factor) =>
        Signs.Of(factor)?.Allows(Facts.Signs.Zero) == false
        || Positive.Any(x =>
            Values[x].Numerator.DivideExactly(factor) is not null
            || Values[x].DenominatorFactors.Factors.Any(f => f.Factor == factor)
        );

    /// <summary>In a x + b = 0, the coefficient a is not 0 if either a or b is known not to be.</summary>
    private IEnumerable<Parametrisation> Eliminations()
    {
        bool CannotVanish(Polynomial p) => !p.IsZero && p.Factor().Factors.All(f => IsNonzero(f.Factor));
        var choices =
            from equation in Equations
            from x in Unknowns
            where equation.Numerator.Degree(x) == 1 && !equation.Atoms.Any(atom => atom.Symbols.Contains(x))
            let parts = equation.Numerator.Coefficients(x)
            let uses = Equations.Count(other => other.DependsOn(x)) - 1
            orderby Equations.Any(other => other.Atoms.Any(atom => atom.Symbols.Contains(x))), uses
                * (parts[0].TermCount + 3 * parts[1].TermCount)
            select (equation, x, parts);
        return choices
            .Where(choice => choice.parts.Any(CannotVanish))
            .Select(choice =>
                (this with { Equations = Equations.Remove(choice.equation) }).Replacing(
                    choice.x,
                    -(RationalFunction)choice.parts[0] / choice.parts[1],
                    []
                )
            )
            .OfType<Parametrisation>();
    }

    /// <summary>
    /// The ratio of two unknowns in place of one. That makes standard incidence linear in the size of the population.
    /// </summary>
    private IEnumerable<Parametrisation> Projections()
    {
        var ratio = Symbol.Letter("s");
        Symbol[] candidates = [.. Unknowns.Intersect(Positive)];
        return Unknowns.Count > 3
            ? []
            : candidates
                .SelectMany(
                    (x, i) => candidates.Skip(i + 1).Select(y => Replacing(x, (RationalFunction)ratio * y, [ratio]))
                )
                .OfType<Parametrisation>();
    }

    /// <summary>
    /// An exponential in place of an unknown that occurs linearly in its argument, as m does in exp(-m I).
    /// </summary>
    private IEnumerable<Parametrisation> Exponentials()
    {
        var power = Symbol.Letter("s");
        var exponents =
            Equations.SelectMany(e => e.Atoms).OfType<ExpAtom>().Distinct().Select(atom => atom.Arguments[0]);
        foreach (var u in exponents)
        {
            ImmutableList<RationalFunction> side = Signs.Of(u) switch
            {
                Facts.Signs.Positive => [(RationalFunction)power - 1],
                Facts.Signs.Negative => [1 - (RationalFunction)power],
                _ => [],
            };
            var pivots = Unknowns
                .Reverse()
                .Where(x => u.DependsOn(x) && u.Atoms.IsEmpty && !u.Derivative(x).DependsOn(x));
            foreach (var x in pivots)
            {
                if (
                    u.Derivative(x).Numerator.Factor().Factors.All(f => IsNonzero(f.Factor))
                    && Replacing(x, x + (RationalFunction.Log(power) - u) / u.Derivative(x), [power]) is { } replaced
                )
                {
                    yield return replaced with
                    {
                        Bounds = replaced.Bounds.AddRange(side),
                    };
                }
            }
        }
    }

    private Parametrisation? Replacing(Symbol x, RationalFunction value, Symbol[] added)
    {
        try
        {
            var values = Values.ToImmutableDictionary(pair => pair.Key, pair => pair.Value.Substitute(x, value));
            return new(
                Unknowns.Remove(x).AddRange(added),
                [.. Equations.Select(e => e.Substitute(x, value))],
                values.AddRange(added.ToDictionary(y => y, y => (RationalFunction)y))
            )
            {
                Positive = Positive.AddRange(added),
                Bounds = [.. Bounds.Select(bound => bound.Substitute(x, value))],
            };
        }
        catch (DivideByZeroException)
        {
            return null;
        }
    }
}
