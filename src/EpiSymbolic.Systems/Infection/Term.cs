using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Systems;

/// <summary>One gain or loss of a compartment.</summary>
/// <param name="Coefficient">The factor that is free of the states, such as (1 - p) β.</param>
/// <param name="Shape">The rest, such as S I / N; 1 for a constant flow.</param>
internal sealed record Term(RationalFunction Coefficient, RationalFunction Shape)
{
    /// <summary>The sign that the hypotheses give the coefficient, or else its sign where 1 - p is positive.</summary>
    public bool IsGain { get; init; }

    /// <summary>Whether the prover left a question open on which <see cref="IsGain"/> depends.</summary>
    public bool IsInDoubt { get; init; }

    public RationalFunction Value => Coefficient * Shape;

    public bool IsConstant => Shape == RationalFunction.One;

    /// <summary>The state that the term is a constant multiple of, if it is linear.</summary>
    public Symbol? Source => Shape.AsVariable as Symbol;

    public IEnumerable<Term> Apart() => Monomials(Coefficient).Select(part => new Term(part, Shape));

    /// <summary>The terms of the numerator, each over the denominator.</summary>
    public static IEnumerable<RationalFunction> Monomials(RationalFunction value) =>
        value.Numerator is var p && p.TermCount == 1
            ? [value]
            : Enumerable.Range(0, p.TermCount).Select(k => value.WithNumerator(p.Monomial(k) * p.Coefficient(k)));

    /// <summary>The sign where every symbol is small and positive, so that 1 - p is; 0 for such as a - b.</summary>
    public static int LeadingSign(RationalFunction value) =>
        value.DenominatorFactors.Factors.Aggregate(LeadingSign(value.Numerator), (sign, f) =>
            f.Power % 2 == 0 ? sign : sign * LeadingSign(f.Factor)
        );

    public static int LeadingSign(Polynomial p) =>
        Enumerable.Range(0, p.TermCount).GroupBy(k => p.Monomial(k).TotalDegree, p.CoefficientSign).MinBy(g => g.Key)
            is { } lowest
        && lowest.Distinct().ToArray() is [var sign]
            ? sign
            : 0;
}

/// <summary>
/// Multiplies the right-hand sides out into monomials, so that brackets, order and <c>let</c> names leave no trace,
/// and gathers those into gains and losses. A normal form would not do: it has one denominator for all, and with
/// numbers it merges β N I and γ I.
/// </summary>
internal sealed class TermReader(Model model)
{
    private const int MostTerms = 5000;

    private readonly Dictionary<string, Expr> lets = model.Syntax.Lets.ToDictionary(a => a.Name, a => a.Value);
    private readonly Dictionary<string, RationalFunction[]> named = [];

    private AdmissibleValues Values => model.AdmissibleValues;

    public static ImmutableArray<Term>[] ReadAll(Model model)
    {
        // The rates come first, so that a division by zero is reported as they report it.
        var reader = new TermReader(model);
        Term[][] equations = [.. model.Rates.Zip(model.Syntax.States, (_, state) => reader.Read(state.Rate))];
        var all = equations.SelectMany(terms => terms).ToHashSet();
        Term[][] others =
        [
            .. model.States.Zip(equations, (x, terms) =>
                terms
                    .Where(term => term.Shape != x)
                    .SelectMany(term => IsAnAccident(term, x, terms, all) ? term.Apart() : [term])
                    .GroupBy(term => term.Shape)
                    .SelectMany(reader.Net)
                    .ToArray()
            ),
        ];
        var brackets = others.SelectMany(terms => terms).Select(term => Bracket(term.Coefficient)).ToHashSet();
        return [.. others.Select((rest, i) => rest.Concat(reader.Own(i, equations[i], brackets)).ToImmutableArray())];
    }

    /// <summary>
    /// Whether a bracket only comes of a contact and crowding that have one shape, as (β - 1) S I does in
    /// β S I - I (S + I): its loss is that of I² too, or it looks like a loss and yet its gain is paid for.
    /// </summary>
    private static bool IsAnAccident(Term term, Symbol state, Term[] equation, HashSet<Term> all) =>
        term.Shape.DependsOn(state)
        && term.Coefficient.Numerator.TermCount > 1
        && !all.Contains(new(-term.Coefficient, term.Shape))
        && term.Apart().Any(part =>
            Term.LeadingSign(part.Coefficient) < 0
                ? equation.Contains(new(part.Coefficient, ((RationalFunction)state).Pow(2)))
                : Term.LeadingSign(term.Coefficient) < 0 && all.Contains(new(-part.Coefficient, term.Shape))
        );

    /// <summary>The sum in a coefficient, up to a number: 1 - p in (1 - p) β / N.</summary>
    private static Polynomial Bracket(RationalFunction coefficient) =>
        coefficient.Numerator.DivideExactly(coefficient.Numerator.MonomialContent())!.PrimitivePart();

    /// <summary>Whether one monomial takes a fraction off the other, as p β does off β, and 2 p off 2.</summary>
    private static bool IsTakenOff(RationalFunction part, RationalFunction whole) =>
        -part / whole is { DenominatorFactors.Factors: [], Numerator: var ratio } share
        && ratio.CoefficientSign(0) > 0
        && !share.IsOne
        && (whole.AsRational is null || share == ratio.Monomial(0));

    /// <summary>The monomials of one shape, each added to the fractions that are taken off it.</summary>
    private static IEnumerable<RationalFunction> Processes(IEnumerable<RationalFunction> monomials)
    {
        List<List<RationalFunction>> groups = [];
        foreach (var next in monomials)
        {
            var linked = groups.FindAll(group => group.Exists(m => IsTakenOff(m, next) || IsTakenOff(next, m)));
            groups.RemoveAll(linked.Contains);
            groups.Add([.. linked.SelectMany(group => group), next]);
        }
        return groups.Select(RationalFunction.Sum).Where(sum => !sum.IsZero);
    }

    /// <summary>Adds up the parts that are one of the sums multiplied out, as S / N + I / N + R / N is of N.</summary>
    private static List<RationalFunction> Regrouped(
        List<RationalFunction> parts,
        Func<RationalFunction, IEnumerable<Polynomial>> sums
    )
    {
        var present = parts.ToHashSet();
        var products =
            from part in parts
            from sum in sums(part)
            where sum.TermCount > 1 && sum.TermCount <= parts.Count
            let shares = Term.Monomials(sum)
            let pieces = shares.Skip(1).Select(share => part * (share / shares.First()))
            where pieces.All(present.Contains)
            select pieces.Append(part).ToList();
        if (products.FirstOrDefault() is not { } whole)
            return parts;
        whole.ForEach(piece => parts.Remove(piece));
        return Regrouped([.. parts, RationalFunction.Sum(whole)], sums);
    }

    private Term[] Read(Expr rate)
    {
        var parts = Regrouped([.. Expanded(rate)], part => part.DenominatorFactors.Factors.Select(f => f.Factor));
        return
        [
            .. WithEscapes([.. parts.SelectMany(Term.Monomials).Select(Separated)])
                .GroupBy(term => term.Shape, term => term.Coefficient)
                .SelectMany(like => Processes(like).Select(coefficient => new Term(coefficient, like.Key))),
        ];
    }

    /// <summary>
    /// In a state's own rate, R γ - γ is growth and removal. It is one process only if its bracket recurs elsewhere,
    /// or if it is never negative, the state has another removal, and no loss in its square shows what the growth is.
    /// </summary>
    private IEnumerable<Term> Own(int state, Term[] equation, HashSet<Polynomial> brackets)
    {
        RationalFunction x = model.States[state];
        var rates = equation.Where(term => term.Shape == x).Select(term => term.Coefficient);
        return Regrouped([.. rates], _ => brackets.Where(bracket => Term.LeadingSign(bracket) == 0)).SelectMany(c =>
        {
            var losses = equation.Where(t => t.Coefficient != c && Term.LeadingSign(t.Coefficient) < 0);
            var isOne =
                c.Numerator.TermCount == 1 || brackets.Contains(Bracket(c)) ? true
                : losses.Any(t => t.Shape == x) && !losses.Any(t => t.Shape == x * x) ? Values.NeverNegative(c)
                : false;
            return (isOne == false ? Term.Monomials(c) : [c]).Select(part => Signed(new(part, x), isOne is null));
        });
    }

    /// <summary>Gains and losses of one shape are one term if the assumptions order them, as a &gt; b does.</summary>
    private IEnumerable<Term> Net(IEnumerable<Term> like)
    {
        Term[] terms = [.. like.Select(term => Signed(term, isInDoubt: false))];
        if (terms.DistinctBy(term => term.IsGain).Count() < 2 || terms.All(t => t.Coefficient.AsRational is not null))
            return terms;
        var net = RationalFunction.Sum(terms.Select(term => term.Coefficient));
        if (net.IsZero)
            return [];
        var isGain = Values.NeverNegative(net);
        var isOne = isGain | Values.NeverNegative(-net);
        return isOne == true
            ? [new(net, terms[0].Shape) { IsGain = isGain == true, IsInDoubt = isGain is null }]
            : terms.Select(term => term with { IsInDoubt = term.IsInDoubt || isOne is null });
    }

    /// <summary>A term has its leading sign, unless the hypotheses rule that out, as k &gt; 1 does for 1 - k.</summary>
    private Term Signed(Term term, bool isInDoubt)
    {
        var c = term.Coefficient;
        var sign = Term.LeadingSign(c) is not 0 and var leading ? leading : c.Numerator.CoefficientSign(0);
        var isPlain = model.Signs.Of(sign * c)?.Within(Signs.Nonnegative) == true;
        var isReversed = isPlain ? false : Values.NeverNegative(-sign * c);
        var isGuess = Term.LeadingSign(c) == 0 && isReversed == false;
        return term with
        {
            IsGain = sign > 0 != (isReversed == true),
            IsInDoubt = isInDoubt || isReversed is null || (isGuess && Values.NeverNegative(sign * c) != true),
        };
    }

    /// <summary>
    /// The two terms of β S (1 - exp(-k I)), β S (1 - q^I) or β S (1 - 1/(1 + k I)) mean nothing apart, and are made
    /// one. Its coefficient has the sign of the bracket near I = 0.
    /// </summary>
    private List<Term> WithEscapes(List<Term> terms)
    {
        foreach (var term in terms.ToArray())
        {
            foreach (var (whole, sign) in Escapes(term))
            {
                if (!sign.IsZero && terms.Contains(term) && terms.Remove(whole))
                {
                    var coefficient = sign * whole.Coefficient;
                    terms[terms.IndexOf(term)] = new(coefficient, (term.Value + whole.Value) / coefficient);
                }
            }
        }
        return terms;
    }

    /// <summary>Each term from which this one may be the escape, with something of the sign of their bracket.</summary>
    private IEnumerable<(Term Whole, RationalFunction Sign)> Escapes(Term term)
    {
        var factors = term.Shape.Numerator.Variables;
        foreach (var atom in factors.OfType<Atom>().Where(atom => atom is ExpAtom or PowerAtom))
        {
            var fall = atom is PowerAtom power ? 1 - power.Base : -1;
            var sign = model.HasStates(fall) ? Term.LeadingSign(fall) : fall;
            yield return (new(-term.Coefficient, term.Shape / atom), sign * Term.LeadingSign(atom.Arguments[^1]));
        }
        var others = term.Shape.Symbols.Where(model.IsState).Except(factors.OfType<Symbol>());
        var empty = others.ToDictionary(x => x, _ => RationalFunction.Zero);
        var radicands = term.Shape.Atoms.Select(atom => atom is RootAtom root ? root.Radicand : RationalFunction.Zero);
        bool Stays(RationalFunction p) => p.Substitute(empty) is { IsZero: false } value && !model.HasStates(value);
        if (empty.Count > 0 && radicands.Append(term.Shape.Denominator).All(Stays))
        {
            var slope = RationalFunction.Sum(others.Select(term.Shape.Derivative)).Substitute(empty);
            yield return (Separated(-term.Value.Substitute(empty)), -Term.LeadingSign(slope));
        }
    }

    /// <summary>A monomial as a coefficient times a shape. The normal form of min(a, b) is -max(-a, -b).</summary>
    private Term Separated(RationalFunction monomial)
    {
        var factors = monomial
            .Numerator.Variables.Select(v => (Factor: (Polynomial)v, Power: monomial.Numerator.Degree(v)))
            .Concat(monomial.DenominatorFactors.Factors.Select(f => (f.Factor, Power: -f.Power)))
            .Select(f => (Factor: (RationalFunction)f.Factor, f.Power))
            .Where(f => model.HasStates(f.Factor));
        var shape = RationalFunction.Product(factors.Select(f => Upright(f.Factor).Pow(f.Power)));
        return new(monomial / shape, shape);

        static RationalFunction Upright(RationalFunction f) =>
            (f.AsVariable is MaxAtom max ? max.Arguments : [f]).All(u => Term.LeadingSign(u) < 0) ? -f : f;
    }

    /// <summary>Monomials that add up to the expression. A sum of plain numbers is one number.</summary>
    private RationalFunction[] Expanded(Expr e)
    {
        RationalFunction[] parts = e switch
        {
            SumExpr sum => [.. sum.Terms.SelectMany(Expanded)],
            NegationExpr negation => [.. Expanded(negation.Operand).Select(part => -part)],
            ProductExpr product => product.Factors.Select(Expanded).Aggregate(Times),
            QuotientExpr quotient => Times(Expanded(quotient.Numerator), [1 / ValueOf(quotient.Denominator)]),
            NameExpr name
                when model.Substitutions.Last(name.Name) is null && lets.TryGetValue(name.Name, out var body) =>
                named.TryGetValue(name.Name, out var known) ? known : named[name.Name] = Expanded(body),
            _ => [.. Term.Monomials(ValueOf(e))],
        };
        return parts.Length > MostTerms || parts.All(part => part.AsRational is not null)
            ? [.. Term.Monomials(RationalFunction.Sum(parts))]
            : parts;
    }

    private RationalFunction ValueOf(Expr e) => model.Evaluator.EvaluateScalar(e).Value.Entries.First();

    private static RationalFunction[] Times(RationalFunction[] left, RationalFunction[] right)
    {
        Budget.Spend(100L * left.Length * right.Length);
        return [.. left.SelectMany(a => right.SelectMany(b => Term.Monomials(a * b)))];
    }
}
