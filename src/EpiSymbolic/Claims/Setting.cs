using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Stability;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Claims;

/// <summary>
/// A model and what is supposed of its parameters: all that a theorem may use. One thread uses a setting.
/// </summary>
internal sealed record Setting(Model Model, Suppositions Suppositions)
{
    private const long WorkOnRanges = 100_000,
        WorkOnAProbe = 2_000_000,
        WorkOnAGoal = 30_000_000;

    public Formula Given => Suppositions.Formula;

    /// <summary>The signs of R0 - 1 that the claim's conditions are known to allow.</summary>
    public Signs Threshold { get; init; } = Signs.Any;

    /// <summary>Multiplies the work that each question gets.</summary>
    public int Effort { get; init; } = 1;

    /// <summary>At a single example: the numbers that the coordinates of its points have.</summary>
    public Witness Fixed { get; init; } = Witness.Empty;

    /// <summary>Where each method that was tried stopped. Settings made from this one write to the same list.</summary>
    public List<Prose> Tried { get; init; } = [];

    /// <summary>What is supposed of the parameters alone, for questions about the model's structure.</summary>
    public Setting Bare =>
        this with
        {
            Suppositions = Suppositions.Where(part => !part.Symbols.Any(s => s.Name.Contains('.'))),
        };

    public static Setting Of(Model model) => new(model, Suppositions.None.With(Admissible(model)));

    /// <summary>The ranges and assumptions, leaving out parameter values at which the equations mean nothing.</summary>
    public static Formula Admissible(Model model) =>
        Formula.All([model.Admissible, .. model.RatesDefined.Conjuncts.Where(part => !model.HasStates(part))]);

    public Setting With(Formula more) => this with { Suppositions = Suppositions.With(more) };

    /// <summary>
    /// With each end of a range that the other suppositions rule out, such as p = 1 where an endemic equilibrium
    /// exists, taken off.
    /// </summary>
    public Setting Sharpened() =>
        With(
            Formula.All(
                Given
                    .Conjuncts.Where(Suppositions.IsARange)
                    .Select(Sets.Interior)
                    .Where(strict => !Given.Conjuncts.Contains(strict) && Shows(strict))
            )
        );

    public Point Locate(Point point) =>
        Fixed.Values.IsEmpty
            ? point
            : point with
            {
                Coordinates = [.. point.Coordinates.Select(Fixed.At)],
                Guards = Fixed.At(point.Guards),
            };

    /// <summary>Proves a goal on which an argument turns.</summary>
    public Grounds? Prove(Formula goal, Formula? given = null) => Prove(goal, given, WorkOnAGoal * Effort);

    /// <summary>Tries briefly a goal that is one guess among many.</summary>
    public Grounds? Probe(Formula goal, Formula? given = null) => Prove(goal, given, WorkOnAProbe * Effort);

    public bool Shows(Formula goal, Formula? given = null) => Probe(goal, given) is not null;

    /// <summary>Whether the goal is plain from the ranges of its symbols.</summary>
    public bool Plainly(Formula goal) => goal.Conjuncts.All(part => FromRanges(Suppositions, part) is not null);

    /// <summary>Values in this setting at which the formula holds, not made simple.</summary>
    public Witness? Example(Formula formula, int seed = 0) =>
        Model.Prover.Find(Given & formula, 4 * WorkOnAProbe * Effort, simplest: false, seed);

    /// <summary>Notes where a method stopped, and gives no result.</summary>
    public T? Stop<T>(Prose where)
        where T : class
    {
        if (!Tried.Exists(earlier => earlier.Repeats(where)))
            Tried.Add(where);
        return null;
    }

    /// <summary>
    /// Runs a method on a share of the work that is left. One that meets a formula with no value has no result.
    /// </summary>
    public static T? Within<T>(double share, Func<T?> method)
        where T : class
    {
        try
        {
            return Budget.Try((long)(Budget.Remaining * share), method, out var result) ? result : null;
        }
        catch (Exception exception) when (exception is ArithmeticException or NoValueException)
        {
            return null;
        }
    }

    /// <summary>The result of the first method that has one. No method can use up the work of those after it.</summary>
    public static T? First<T>(params Func<T?>[] methods)
        where T : class =>
        methods
            .Select((method, i) => Within(i == methods.Length - 1 ? 0.98 : 0.6, method))
            .FirstOrDefault(r => r is not null);

    private Grounds? Prove(Formula goal, Formula? given, long work)
    {
        var known = Suppositions.With(given);
        Budget.Spend(known.Count * 200L);
        return Grounds.All(
            goal.Conjuncts.Select(part => (Grounds?)(FromRanges(known, part) ?? FromAll(known, part, work)))
        );
    }

    /// <summary>
    /// Unwieldy conditions, such as a comparison of an irrational R0 with 1, are brought in only if the goal fails
    /// without them.
    /// </summary>
    private Fact? FromAll(Suppositions known, Formula goal, long work)
    {
        var (light, prover) = (known.Light, Model.Prover);
        if (light.Count == known.Count)
            return prover.Prove(known.Linked(goal), goal, work);
        var isBrief = work <= WorkOnAProbe && Threshold != Signs.Any;
        return prover.Prove(light.Linked(goal), goal, isBrief ? work : work / 2)
            ?? (isBrief ? null : prover.Prove(known.Linked(goal), goal, work));
    }

    private Fact? FromRanges(Suppositions known, Formula goal) =>
        Model.Prover.Prove(
            known.Ranges(goal),
            goal,
            WorkOnRanges + 100L * goal.Conditions.Sum(condition => condition.Value.Numerator.TermCount)
        );
}
