using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>
/// Looks for the sign of a function that is 0 at an equilibrium, and of its derivative, on a set of states.
/// </summary>
internal sealed class GivenFunction(ProofState proof, RationalFunction v, Point point, Formula domain)
{
    private const int MostStatesOfAForm = 6;

    private Model Model => proof.Model;

    /// <summary>
    /// That it is positive away from the point, by convexity, which needs no inequality about logarithms.
    /// </summary>
    public Theorem? Rising()
    {
        var positive = Sets.AllPositive(Model.States.Where(x => proof.Shows(Formula.Positive(x), domain)));
        return proof.Quietly().By(new RisingAlongRays(v, point, Sets.Polyhedron(Model, domain) & positive));
    }

    /// <summary>That its derivative is at most 0, as a sum of brackets or as a quadratic form.</summary>
    public Theorem? Falling() => Attempts.First(ByBrackets, AsAQuadraticForm);

    /// <summary>
    /// The numerator as a quadratic form in the displacements, with coefficients that may depend on the states.
    /// </summary>
    private Theorem? AsAQuadraticForm()
    {
        var elimination = EliminationSearch.Of(proof);
        var rate = elimination[Model.Rate(v)];
        Symbol[] moves = [.. Model.States.Select(x => Symbol.Letter("d." + x.Name))];
        RationalFunction[] centre = [.. point.Coordinates.Select(x => elimination[x])];
        if (rate.Atoms.Any(atom => Model.HasStates(atom)) || moves.Length > MostStatesOfAForm)
            return null;
        var shifted = ((RationalFunction)rate.Numerator).Substitute(
            Model.States.Index().ToDictionary(x => x.Item, x => centre[x.Index] + moves[x.Index])
        );
        if (Form(shifted.Numerator, moves) is not { } form)
            return null;
        var back = moves.Index().ToDictionary(d => d.Item, d => Model.States[d.Index] - centre[d.Index]);
        ImmutableArray<int> used = [.. Enumerable.Range(0, moves.Length).Where(i => shifted.DependsOn(moves[i]))];
        var matrix = form.Submatrix(used, used)
            .Map(entry => -entry.Substitute(back) / shifted.Denominator / rate.Denominator);
        return proof
            .Quietly()
            .By(
                new QuadraticForm(
                    domain & Model.RatesDefined,
                    Model.Rate(v),
                    elimination,
                    [.. used.Select(i => back[moves[i]])],
                    matrix
                )
            );
    }

    /// <summary>
    /// A symmetric matrix Q with p = d·Q d, in which a term goes to the diagonal if it can; null if p has a term of
    /// lower degree.
    /// </summary>
    private static Matrix? Form(Polynomial p, Symbol[] d)
    {
        static Polynomial Above(Polynomial q, Symbol x) =>
            q.Degree(x) == 0 ? Polynomial.Zero : (q - q.Coefficient(x, 0)).DivideExactly(x)!;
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
    }

    private Theorem? ByBrackets()
    {
        if (LimitSet.In(proof, domain & Model.RatesDefined) is not { } set)
            return null;
        var flows = new NormalisedFlows(set, point);
        var rate = Expansion.Sum(Model.States.Select(x => Gradient(flows, x) * flows.Flows[x]));
        return new LyapunovSearch(flows).Confirm(new(rate, weight => new GivenTerm(weight, v))) is { } decline
            ? proof.Try(new DerivativeSign(decline))
            : null;
    }

    /// <summary>
    /// The linear part apart from the rest, in which factors that the flows divide by are kept whole.
    /// </summary>
    private Expansion Gradient(NormalisedFlows flows, Symbol x)
    {
        var slope = v.Derivative(x);
        foreach (
            var g in flows.Sums.Where(g =>
                g.Degree(x) == 1 && ((RationalFunction)g).Symbols.Count(Model.IsState) == 1 && g.TermCount > 1
            )
        )
        {
            // Only the part that depends on x alone, and is not shared with the other states' squares, can have such a
            // factor.
            var shared = Model.States.Where(y => y != x).Any(slope.DependsOn);
            var own = slope.Substitute(Model.States.Where(y => y != x).ToDictionary(y => y, y => point.At(y)));
            var root = -(RationalFunction)g.Coefficients(x)[0] / g.Coefficients(x)[1];
            var linear = shared ? own.Substitute(x, root) / (root - point.At(x)) * (x - point.At(x)) : 0;
            if ((own - linear).Numerator.DivideExactly(g) is not null && !(own - linear).IsZero)
                return Expansion.Of(Model, own - linear, [g]) + Expansion.Of(Model, slope - own + linear);
        }
        return Expansion.Of(Model, slope);
    }
}
