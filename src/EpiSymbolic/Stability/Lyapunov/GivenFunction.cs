using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Stability.Global;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Stability.Lyapunov;

/// <summary>
/// The sign of a function that is 0 at an equilibrium, and the sign of its derivative, on a set of states.
/// </summary>
internal sealed class GivenFunction(Setting setting, RationalFunction v, Point point, Formula domain)
{
    private const int MostStatesOfAForm = 6;
    private static readonly Symbol V = Symbol.Letter("V");

    private Model Model => setting.Model;

    /// <summary>By convexity, which needs no inequality about logarithms; failing that, by the prover.</summary>
    public ProofStep[]? IsDefinite(Formula elsewhere) =>
        Setting.First<ProofStep[]>(Rising, () =>
            setting.Prove(Formula.Positive(v), domain & elsewhere) is { } grounds
                ? [new($"{V} is positive elsewhere. {Narration.Of(grounds)}", grounds)]
                : null
        ) ?? setting.Stop<ProofStep[]>("The function was not shown to be positive away from the point.");

    public ProofStep[]? DoesNotIncrease()
    {
        var (rate, where) = (Model.Rate(v), domain & Model.RatesDefined);
        return Setting.First<ProofStep[]>(
            () => rate.IsZero ? [new("Its derivative along solutions is 0.")] : null,
            BySigns,
            () =>
                setting.Prove(Formula.Nonpositive(rate), where & Formula.Defined(rate)) is { } grounds
                    ? [new($"Its derivative is not positive. {Narration.Of(grounds)}", grounds)]
                    : null
        ) ?? setting.Stop<ProofStep[]>("The derivative of the function was not shown to be at most 0.");
    }

    /// <summary>The derivative as a sum of brackets, or as a quadratic form, of known sign.</summary>
    public ProofStep[]? BySigns() => Setting.First(ByBrackets, AsAQuadraticForm);

    /// <summary>
    /// The numerator as a quadratic form in the displacements, with coefficients that may depend on the states
    /// (Sylvester's criterion).
    /// </summary>
    private ProofStep[]? AsAQuadraticForm()
    {
        var (chart, where) = (Chart.Of(setting), domain & Model.RatesDefined);
        var rate = chart[Model.Rate(v)];
        Symbol[] moves = [.. Model.States.Select(x => Symbol.Letter("d." + x.Name))];
        RationalFunction[] centre = [.. point.Coordinates.Select(x => chart[x])];
        var shifted = ((RationalFunction)rate.Numerator).Substitute(
            Model.States.Index().ToDictionary(x => x.Item, x => centre[x.Index] + moves[x.Index])
        );
        if (
            rate.Atoms.Any(atom => Model.HasStates(atom))
            || moves.Length > MostStatesOfAForm
            || Form(shifted.Numerator, moves) is not { } form
        )
            return null;
        var back = moves.Index().ToDictionary(d => d.Item, d => Model.States[d.Index] - centre[d.Index]);
        var matrix = form.Map(entry => -entry.Substitute(back) / shifted.Denominator / rate.Denominator);
        ImmutableArray<int> used = [.. Enumerable.Range(0, moves.Length).Where(i => shifted.DependsOn(moves[i]))];
        var minors = used.Select((_, k) => matrix.Submatrix(used[..(k + 1)], used[..(k + 1)]).Determinant()).ToArray();
        var semidefinite = Formula.All(
            minors.Select((minor, k) => k == minors.Length - 1 ? Formula.Nonnegative(minor) : Formula.Positive(minor))
        );
        return setting.Prove(semidefinite, where) is { } grounds
            ?
            [
                new(
                    "The derivative is a quadratic form in the displacements from the equilibrium, "
                        + "and by its leading principal minors is never positive.",
                    grounds
                ),
            ]
            : null;
    }

    /// <summary>
    /// A symmetric matrix Q with p = d·Q d, in which a term goes to the diagonal if it can; null if p has a term of
    /// lower degree.
    /// </summary>
    private static Matrix? Form(Polynomial p, Symbol[] d)
    {
        var entries = new Dictionary<(int, int), RationalFunction>();
        var pairs = d.Index()
            .SelectMany(a => d.Index().Skip(a.Index).Select(b => (I: a.Index, J: b.Index)))
            .OrderBy(pair => pair.I != pair.J);
        foreach (var (i, j) in pairs)
        {
            var multiple = Above(Above(p, d[i]), d[j]);
            entries[(i, j)] = entries[(j, i)] = (RationalFunction)multiple / (i == j ? 1 : 2);
            p -= multiple * d[i] * d[j];
        }
        return p.IsZero ? new(d.Length, d.Length, (i, j) => entries[(i, j)]) : null;

        static Polynomial Above(Polynomial q, Symbol x) =>
            q.Degree(x) == 0 ? Polynomial.Zero : (q - q.Coefficient(x, 0)).DivideExactly(x)!;
    }

    /// <summary>
    /// V grows along each ray from the point: in each state that enters alone, and by its Hessian in those that are
    /// coupled.
    /// </summary>
    private ProofStep[]? Rising()
    {
        var convex = Sets.Polyhedron(Model, domain);
        convex &= Formula.All(
            Model.States.Select(x => Formula.Positive(x)).Where(positive => setting.Shows(positive, domain))
        );
        // The segment from the point to a state of the domain lies in this set, but perhaps for its first point.
        if (
            !setting.Shows(point.At(Sets.Closure(convex) & Regularity.Of(Model, [v], 0)))
            || !setting.Shows(Regularity.Of(Model, [v], 2), convex)
        )
            return null;
        RationalFunction[] gradient = [.. Model.States.Select(v.Derivative)];
        var hessian = Model.Derivatives(gradient, Model.States);
        var grounds = Grounds.All(hessian.Blocks().Select(block => block is [var i] ? Alone(i) : Coupled(block)));
        return grounds is null
            ? null
            :
            [
                new(
                    $"{V} increases along every ray from the point, by the signs of its first and second derivatives. "
                        + $"So it is positive elsewhere.",
                    grounds
                ),
            ];

        RationalFunction Offset(int i) => Model.States[i] - point.Coordinates[i];
        Grounds? Alone(int i) =>
            setting.Prove(Formula.Positive(Offset(i) * gradient[i]), convex & Formula.Nonzero(Offset(i)));
        Grounds? Coupled(ImmutableArray<int> block) =>
            setting.Prove(
                Formula.All(
                    block.Select(
                        (_, k) => Formula.Positive(hessian.Submatrix(block[..(k + 1)], block[..(k + 1)]).Determinant())
                    )
                ) & Formula.Nonnegative(RationalFunction.Sum(block.Select(i => Offset(i) * point.At(gradient[i])))),
                convex
            );
    }

    private ProofStep[]? ByBrackets()
    {
        var terrain = new Terrain(
            new Enclosure(setting, domain & Model.RatesDefined, new Balance(setting.Bare, domain).Totals),
            point
        );
        var rate = Expansion.Sum(Model.States.Select(x => Gradient(terrain, x) * terrain.Flows[x]));
        return new LyapunovSearch(terrain).Confirm(new(Written.Value(V), rate)) is { } decline
            ? [.. decline.Steps]
            : null;
    }

    /// <summary>
    /// The linear part apart from the rest, in which factors that the flows divide by are kept whole.
    /// </summary>
    private Expansion Gradient(Terrain terrain, Symbol x)
    {
        var slope = v.Derivative(x);
        var plain = Expansion.Of(Model, slope);
        var linearSums = terrain.Sums.Where(g =>
            g.Degree(x) == 1 && ((RationalFunction)g).Symbols.Count(Model.IsState) == 1 && g.TermCount > 1
        );
        foreach (var g in linearSums)
        {
            // Only the part that depends on x alone, and is not shared with the other states' squares, can have such a
            // factor.
            var shared = Model.States.Where(y => y != x).Select(y => slope.Derivative(y)).Any(mixed => !mixed.IsZero);
            var own = slope.Substitute(Model.States.Where(y => y != x).ToDictionary(y => y, y => point.At(y)));
            var root = -(RationalFunction)g.Coefficients(x)[0] / g.Coefficients(x)[1];
            var linear = shared ? own.Substitute(x, root) / (root - point.At(x)) * (x - point.At(x)) : 0;
            if ((own - linear).Numerator.DivideExactly(g) is not null && !(own - linear).IsZero)
                return Expansion.Of(Model, own - linear, [g]) + Expansion.Of(Model, slope - own + linear);
        }
        return plain;
    }
}
