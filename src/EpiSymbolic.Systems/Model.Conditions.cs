using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Systems;

// What a model supposes of its parameters and states, and the numbers that it offers for them.
internal sealed partial class Model
{
    private const long WorkOnASideCondition = 10_000_000;

    /// <summary>
    /// The parameters' ranges and the assumptions. Those about states are quantified over the states' ranges.
    /// </summary>
    public Formula Admissible => field ??= Hypotheses.Elementary & Hypotheses.Derived;

    /// <summary>
    /// Assumptions that <c>with</c> may or may not have made false. They are no part of <see cref="Admissible"/>, so
    /// that no proof rests on them, but a counterexample must meet them.
    /// </summary>
    public Formula Unsettled => Hypotheses.Unsettled;

    public Formula StateRanges =>
        field ??= Formula.All(States.Zip(Syntax.States, (x, state) => Domain.Within(x, state.Range)));

    /// <summary>The states' ranges and the conditions of <c>region</c>.</summary>
    public Formula Region => field ??= RegionApartFrom();

    /// <summary>What the ranges of the free parameters say of signs.</summary>
    public PlainSigns Signs => field ??= PlainSigns.Of(FreeRanges);

    public IEnumerable<(Symbol Symbol, Bounds Range)> FreeRanges =>
        Syntax
            .Parameters.Select(p => (Symbol: new Symbol(p.Name), p.Range))
            .IntersectBy(Parameters, pair => pair.Symbol);

    /// <summary>
    /// The numbers and functions that <c>values</c> gives for what is left free. It may give only some.
    /// </summary>
    public Witness Values => field ??= ReadValues();

    /// <summary>
    /// The model with <see cref="Values"/> put in. Like <c>with</c>, they win over a range that they break.
    /// </summary>
    public Model AtValues => field ??= Syntax.Values.IsEmpty ? this : WithValues();

    /// <summary>
    /// The starting value of each state, null where <c>initial</c> gives none. It may depend on parameters.
    /// </summary>
    public ImmutableArray<RationalFunction?> Initial
    {
        get
        {
            var given = Resolved(Syntax.Initial);
            return [.. States.Select(x => given.TryGetValue(x, out var value) && !HasStates(value) ? value : null)];
        }
    }

    public Mentions Mentions => field ??= new(Syntax);

    private Hypotheses Hypotheses => field ??= Parent is null ? Hypotheses.Of(this) : Parent.Hypotheses.At(this);
    private FunctionIdentities Identities => field ??= new(this, Hypotheses.Elementary);

    /// <summary>A proof of the goal for all admissible values that meet <paramref name="given"/>.</summary>
    public Fact? Prove(Formula goal, Formula? given = null) => Prover.Prove(Admissible & (given ?? Formula.True), goal);

    /// <summary>
    /// Whether a side condition of a derivation is true, plainly or by a short proof. Assumptions about <c>R0</c> and
    /// the like are not used: their meaning waits for the derivation.
    /// </summary>
    public bool Holds(Formula goal, Formula? given = null)
    {
        var open = (given is null ? Signs : Signs.Given(given)).Simplify(goal);
        return open == Formula.True || (open != Formula.False && ProveSideCondition(open, given) is not null);
    }

    public Fact? ProveSideCondition(Formula goal, Formula? given = null) =>
        Prover.Prove(About(goal & (given ?? Formula.True)) & (given ?? Formula.True), goal, WorkOnASideCondition);

    /// <summary>
    /// The value after using assumptions such as f(S, 0) = 0, 0^p = 0 for p &gt; 0, and max(k, 0) = k, where
    /// <paramref name="given"/> holds.
    /// </summary>
    public RationalFunction Simplify(RationalFunction value, Formula given) =>
        !value.Variables.Any(v => v is FunctionAtom or PowerAtom or MaxAtom or AbsAtom)
            ? value
            : Substitution.Into(value, variable => variable switch
                {
                    FunctionAtom atom => Identities.ValueOf(atom, given),
                    MaxAtom { Arguments: var all } => all.FirstOrDefault(a =>
                        all.All(b => IsPlainlyNonnegative(a - b))
                    ),
                    AbsAtom { Arguments: [var u] } => new[] { u, -u }.FirstOrDefault(IsPlainlyNonnegative),
                    PowerAtom { Base.IsZero: true } power when Holds(Formula.Positive(power.Exponent)) =>
                        RationalFunction.Zero,
                    _ => null,
                });

    /// <summary>
    /// The region without the conditions that speak of these built-in names, whose meaning depends on the region.
    /// </summary>
    public Formula RegionApartFrom(params string[] builtins) =>
        Formula.All([
            StateRanges,
            .. Syntax
                .Region.Where(relation => !Mentions.HasBuiltin(relation, builtins))
                .Select(relation => Evaluator.Condition(relation))
                .Select(condition => condition.Formula & condition.Guards),
        ]);

    /// <summary>
    /// The hypotheses less the ranges of the parameters that neither the formula nor an assumption mentions.
    /// </summary>
    private Formula About(Formula formula)
    {
        var isRange = Hypotheses.Elementary.Conjuncts.ToLookup(part =>
            part is SignCondition { Value.Variables: [Symbol] }
        );
        var mentioned = isRange[false].Append(formula).SelectMany(part => part.Symbols).ToHashSet();
        return Formula.All(isRange[true].Where(range => mentioned.Contains(range.Symbols[0])).Concat(isRange[false]));
    }

    private bool IsPlainlyNonnegative(RationalFunction value) =>
        Signs.Simplify(Formula.Nonnegative(value)) == Formula.True;

    private Model WithValues()
    {
        var all = new Substitutions(Syntax, [.. Syntax.Values.Where(IsForSomethingFree), .. Substitutions.Assignments]);
        var numbered = new Model(Syntax, all, Prover, UsesConventions, null, Witness.Empty);
        return Parent is null ? numbered : numbered.With(Chosen);
    }

    private bool IsForSomethingFree(Assignment value) =>
        Parameters.Contains(new(value.Name)) || Functions.Any(f => f.Name == value.Name);

    private Witness ReadValues()
    {
        var numbers = Resolved(
                Syntax.Values.Where(a => a.Arguments.IsDefaultOrEmpty && Parameters.Contains(new(a.Name)))
            )
            .Where(pair => pair.Value.Symbols.IsEmpty);
        var functions = Syntax.Values.Where(a => !a.Arguments.IsDefaultOrEmpty && Functions.Any(f => f.Name == a.Name));
        return new(
            numbers.ToImmutableSortedDictionary(),
            [.. functions.Reverse().DistinctBy(a => a.Name).Select(Evaluator.FunctionOf)]
        );
    }

    /// <summary>
    /// The last value assigned to each name, with the assigned names in it written out unless they are circular.
    /// </summary>
    private Dictionary<Symbol, RationalFunction> Resolved(IEnumerable<Assignment> assignments)
    {
        var values = new Dictionary<Symbol, RationalFunction>();
        foreach (var assignment in assignments)
        {
            if (Evaluator.TryScalar(assignment.Value) is { } value)
                values[new(assignment.Name)] = value;
        }
        Symbol[] Waiting() => [.. values.Keys.Where(name => values[name].Symbols.Any(values.ContainsKey))];
        for (
            var (waiting, before) = (Waiting(), int.MaxValue);
            waiting.Length < before;
            (waiting, before) = (Waiting(), waiting.Length)
        )
        {
            var ready = values.ExceptBy(waiting, pair => pair.Key).ToDictionary();
            foreach (var name in waiting)
            {
                try
                {
                    values[name] = values[name].Substitute(ready);
                }
                catch (DivideByZeroException)
                {
                    throw Error(
                        assignments.Last(a => a.Name == name.Name).Place,
                        $"The value of {name.Name} divides by zero."
                    );
                }
            }
        }
        return values;
    }
}
