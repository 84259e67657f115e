using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Stability.Local;

/// <summary>The system near an equilibrium, on the region's equalities where those are invariant.</summary>
internal sealed class Linearisation
{
    private readonly Dictionary<Symbol, RationalFunction> eliminated = [];
    private readonly bool isOnEqualities = true;

    public Linearisation(Setting setting, Point point)
    {
        (Setting, Point) = (setting, point);
        var equalities = Model
            .Region.Conjuncts.OfType<SignCondition>()
            .Where(c => c.Signs == Signs.Zero && Model.HasStates(c))
            .ToArray();
        if (
            !equalities.All(Eliminate)
            || !equalities.All(c =>
                setting.Shows(Formula.Zero(Reduced(Model.Rate(c.Value))) & point.At(c), Model.RatesDefined)
            )
        )
        {
            eliminated.Clear();
            isOnEqualities = false;
        }
        Kept = [.. Enumerable.Range(0, Model.States.Length).Where(i => !eliminated.ContainsKey(Model.States[i]))];
    }

    public Setting Setting { get; }
    public Model Model => Setting.Model;
    public Point Point { get; }

    /// <summary>The indices of the states that serve as coordinates.</summary>
    public ImmutableArray<int> Kept { get; }
    public ImmutableArray<Symbol> States => [.. Kept.Select(i => Model.States[i])];
    public ImmutableArray<RationalFunction> Rates => [.. Kept.Select(i => Reduced(Model.Rates[i]))];
    public bool IsAffine => Rates.All(Model.IsAffine);

    public Matrix Jacobian => field ??= eliminated.Count == 0 ? Model.JacobianAt(Point) : ReducedJacobian();

    public Chart Chart => field ??= Chart.Of(Setting, plainOnly: true);

    /// <summary>The Jacobian with the equilibrium equations used.</summary>
    public Matrix Charted => field ??= Jacobian.Map(entry => Chart[entry]);

    public IReadOnlyList<CharacteristicFactor> Factors => field ??= CharacteristicFactor.Of(Charted);

    /// <summary>
    /// The solutions that count fill open sets next to the point. No set of lower dimension holds them all, so
    /// instability of the equations is instability in the sense of the claim.
    /// </summary>
    public Formula Accessible =>
        Formula.Of(isOnEqualities)
        & Point.At(Model.StateRanges & Formula.All(eliminated.Keys.Select(state => Sets.Interior(RangeOf(state)))));

    public IEnumerable<ProofStep> Steps =>
        eliminated.Select(pair => new ProofStep(
            $"On the region's equalities, which are invariant, {pair.Key} = {pair.Value}."
        ));

    /// <summary>A set that holds the starting points of all the solutions that count.</summary>
    public Formula Counted => isOnEqualities ? Sets.Counted(Model) : Model.StateRanges;

    /// <summary>The equations have so many continuous derivatives near the point.</summary>
    public Formula Smooth(int order) => Point.At(Regularity.OfRates(Model, order));

    /// <summary>
    /// Tries a statement about the whole characteristic polynomial, if the claim has conditions on the point's
    /// coordinates.
    /// </summary>
    public Grounds? Supposing(Func<CharacteristicFactor, Formula> statement) =>
        CharacteristicFactor.Supposed(Setting, Point, Jacobian, statement);

    public Formula RangeOf(Symbol state) =>
        Formula.All(Model.StateRanges.Conjuncts.Where(part => part.Symbols.Contains(state)));

    public RationalFunction Reduced(RationalFunction value) =>
        eliminated.Count == 0 ? value : value.Substitute(eliminated);

    private Matrix ReducedJacobian()
    {
        var (rates, states) = (Rates, States);
        return new(Kept.Length, Kept.Length, (i, j) => Point.At(rates[i].Derivative(states[j])));
    }

    private bool Eliminate(SignCondition equality)
    {
        var value = Reduced(equality.Value);
        if (!Model.IsAffine(value))
            return false;
        var pivots = Model
            .States.Reverse()
            .Where(x => value.DependsOn(x) && Setting.Shows(Formula.Nonzero(value.Derivative(x))));
        if (pivots.OrderBy(x => Point.At(x).IsZero).FirstOrDefault() is not { } pivot)
            return value.IsZero;
        var solution = pivot - value / value.Derivative(pivot);
        foreach (var state in eliminated.Keys.ToArray())
            eliminated[state] = eliminated[state].Substitute(pivot, solution);
        eliminated[pivot] = solution;
        return true;
    }
}
