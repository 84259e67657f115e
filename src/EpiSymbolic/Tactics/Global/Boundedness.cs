using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;
using Weights = System.Collections.Immutable.ImmutableSortedDictionary<int, EpiSymbolic.Algebra.RationalFunction>;

namespace EpiSymbolic.Tactics;

/// <summary>Bounds the solutions that stay in a set, some states at a time, by weighted totals.</summary>
internal sealed class Boundedness
{
    private const int MostStatesForSquares = 4,
        MostStatesForABall = 6;
    private readonly ProofState proof;
    private readonly FlowBalance balance;
    private readonly Formula set;
    private Theorem known;

    private Boundedness(ProofState proof, FlowBalance balance, Theorem known) =>
        (this.proof, this.balance, this.known, set) = (proof, balance, known, ((BoundedStates)known.Conclusion).Set);

    private Model Model => proof.Model;

    private BoundedStates Bounded => (BoundedStates)known.Conclusion;

    private int[] Open =>
        [.. Enumerable.Range(0, Model.States.Length).Where(i => !Bounded.States.Contains(Model.States[i]))];

    public static Theorem? Of(ProofState proof, Formula set, FlowBalance balance)
    {
        set &= proof.Model.RatesDefined;
        return proof.Try(new BoundsOfTheSet(set, [.. Ceilings(proof, set)])) is { } start
            ? new Boundedness(proof, balance, start).Find()
            : null;
    }

    /// <summary>A total that, on an invariant face, grows wherever it is at least 1.</summary>
    public static Theorem? Escape(ProofState proof, FlowBalance balance, Proposition denied)
    {
        var model = proof.Model;
        var faces = model
            .States.Select(x => Formula.Zero(x))
            .Append(Sets.AllZero(model.Infected.Select(i => model.States[i])))
            .Concat(model.States.Select(axis => Sets.AllZero(model.States.Remove(axis))))
            .Prepend(Formula.True);
        var totals = model
            .States.Select(x => (RationalFunction)x)
            .Concat(balance.Totals)
            .Append(Sets.Total(model.States));
        Point[] units =
        [
            .. model.States.Select(axis =>
                model.PointAt("", model.States.Select(x => (RationalFunction)(x == axis ? 1 : 0)))
            ),
        ];
        return (
            from place in faces.Distinct().Select(face => model.StateRanges & face)
            from total in totals.Distinct()
            let beyond = Formula.Nonnegative(total - 1)
            let start = units.FirstOrDefault(unit => proof.Shows(unit.At(place & beyond)))
            where
                start is not null
                && proof.Shows(Formula.Positive(model.Rate(total)), Sets.Closure(model, place) & beyond)
            select (place, total, start)
        ).FirstOf(guess =>
            Invariance.Of(proof.Quietly(), guess.place) is { } invariance
                ? proof.Try(new GrowingTotal(invariance, guess.total, guess.start, denied))
                : null
        );
    }

    /// <summary>The set's own upper bounds on sums of states that have floors.</summary>
    private static IEnumerable<RationalFunction> Ceilings(ProofState proof, Formula set)
    {
        var (model, nothing) = (proof.Model, new BoundedStates(set, [], true));
        return from face in model.OnStates(Sets.Polyhedron(model, set)).Conditions
               let own = model.States.Where(face.Value.DependsOn).ToArray()
               from sum in face.Signs == Signs.Zero ? [face.Value, -face.Value] : new[] { -Sets.Inward(face) }
               where
                   proof.Shows(Formula.All(own.Select(x => Formula.Positive(sum.Derivative(x)))))
                   && own.All(x => nothing.HasAFloor(model, x))
               select sum;
    }

    private Theorem? Find()
    {
        Weights[] populations = Open.Length > 0 ? [.. balance.Populations()] : [];
        while (Open.Length > 0)
        {
            var terms = new BoundedTerms(proof, balance, Bounded);
            var gathered = Open.Select(i => balance.Gather(i, terms.IsBounded)).OfType<Weights>();
            Weights[] totals = [.. populations, Open.ToImmutableSortedDictionary(i => i, _ => RationalFunction.One)];
            var next =
                populations.Concat(gathered).Where(HasAnOpenState).FirstOf(weights => Damped(weights, terms))
                ?? totals
                    .Where(HasAnOpenState)
                    .FirstOf(weights => Step(new NonincreasingTotal(known, balance.Sum(weights))))
                ?? Open.FirstOf(FallsBeyondALevel)
                ?? BySquares()
                ?? ByABall()
                ?? totals.FirstOf(weights => Regulated(weights, terms));
            if (next is null)
                return proof.Stop<Theorem>(
                    $"Boundedness: no weighted total was found that bounds "
                        + $"{Prose.List(Open.Select(i => Model.States[i]))}."
                );
            known = next;
        }
        return known;
    }

    private bool HasAnOpenState(Weights weights) => weights.Keys.Any(i => !Bounded.States.Contains(Model.States[i]));

    /// <summary>The rule's theorem, if that bounds a further state.</summary>
    private Theorem? Step(Rule rule) =>
        proof.Try(rule) is { Conclusion: BoundedStates more } next && more.States.Length > Bounded.States.Length
            ? next
            : null;

    private Theorem? Damped(Weights weights, BoundedTerms terms) =>
        balance.Gains(balance.Net(weights), terms.IsBounded).Any()
            ? null
            : Step(new DampedTotal(known, terms.Sorted(weights, undamped: null)));

    /// <summary>
    /// A state whose derivative is at most minus a constant beyond 1, or beyond one of the parameters of its equation.
    /// </summary>
    private Theorem? FallsBeyondALevel(int index)
    {
        var state = Model.States[index];
        var margins = balance
            .Flows[index]
            .Terms.Where(term => term.Profile.PurePower?.State == state)
            .Select(term => -term.Coefficient / 2)
            .Take(1);
        var levels = Model
            .Rates[index]
            .Symbols.Where(p => !Model.IsState(p))
            .Select(p => (RationalFunction)p)
            .Prepend(1);
        return levels.FirstOf(level => margins.FirstOf(margin => Step(new FallingState(known, state, level, margin))));
    }

    private Theorem? BySquares() =>
        Open.Length > MostStatesForSquares
            ? null
            : new[] { 2, FallingSquares.Sum(Model.Parameters) + 2 }
                .Distinct()
                .FirstOf(level => Step(new FallingSquares(known, level)));

    /// <summary>The centre is a point c for which (x - c)·f has no product of two different states.</summary>
    private Theorem? ByABall()
    {
        if (Model.States.Length is < 2 or > MostStatesForABall)
            return null;
        var pairs = Model.States.SelectMany((x, i) => Model.States.Skip(i + 1).Select(y => (x, y))).ToArray();
        RationalFunction[] parts =
        [
            RationalFunction.Sum(Model.States.Zip(Model.Rates, (x, rate) => x * rate)),
            .. Model.Rates.Select(rate => -rate),
        ];
        var products = new Matrix(
            pairs.Length,
            parts.Length,
            (k, j) => parts[j].Derivative(pairs[k].x).Derivative(pairs[k].y)
        );
        return
            !products.Entries.Any(Model.HasStates)
            && products.NullSpace().FirstOrDefault(vector => !vector[0].IsZero) is { IsDefault: false } found
            ? Step(new AbsorbingBall(known, [.. found.Skip(1).Select(entry => entry / found[0])]))
            : null;
    }

    /// <summary>A total that gains in proportion to one state, which makes another grow.</summary>
    private Theorem? Regulated(Weights weights, BoundedTerms terms)
    {
        if (
            balance.Gains(balance.Net(weights), profile => profile.IsOne).ToArray()
            is not [({ PurePower: (var x, 1) }, _)]
        )
            return null;
        return weights
            .Keys.Where(i => Model.States[i] != x)
            .FirstOf(i =>
            {
                var (flows, ofX, ofY) = (balance.Flows[i], Profile.Of(x), Profile.Of(Model.States[i]));
                return Step(
                    new RegulatedTotal(
                        known,
                        terms.Sorted(weights, x),
                        x,
                        Model.States[i],
                        [flows[ofX], flows[ofX * ofY], flows[ofY]]
                    )
                );
            });
    }
}
