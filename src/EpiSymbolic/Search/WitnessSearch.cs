using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Search;

/// <summary>
/// Looks for values, and concrete functions, at which a formula holds; then makes them as simple as it can.
/// </summary>
/// <param name="seed">Other seeds may give other values.</param>
/// <param name="allowsPoles">Whether a function may have a pole at a negative argument.</param>
internal sealed class WitnessSearch(int seed, bool allowsPoles = true)
{
    private const long WorkToSimplify = 12_000_000;
    private const double LongestHeight = 16;
    private static readonly int[] Scales = [1, 1000];
    private static readonly int[] Powers = [1, -1, 2, -2, 3, -3];

    public Witness? Find(Formula formula, bool simplest)
    {
        var functions = Witness
            .FunctionsOf(formula)
            .Select(f =>
                FunctionLibrary.For(f.Name, f.Arguments.Length).Where(t => allowsPoles || !t.HasAPole).ToArray()
            )
            .ToArray();
        if (functions.Length == 0)
            return Lawful(formula, simplest);
        // What the assumptions rule out for every function needs no search through the library.
        if (
            Budget.Try(Budget.Remaining / 10, () => new Solver(false).Solve(Theory.Translate(formula)), out var outcome)
            && outcome is Refuted
        )
            return null;
        var choices = Choices(functions).Where(choice => choice.All(template => IsAllowed(template, formula))).ToList();
        Witness? FromTheLibrary(int parts) =>
            choices
                .Select(choice => Within(parts, () => With(choice, formula, simplest)))
                .FirstOrDefault(w => w is not null);
        return FromTheLibrary(3 * choices.Count) ?? Within(2, () => Fitted(formula, simplest)) ?? FromTheLibrary(4);
    }

    private static Witness? Within(int parts, Func<Witness?> search) =>
        Budget.Try(Budget.Remaining / parts, search, out var witness) ? witness : null;

    /// <summary>Solves with the values of the functions as unknowns, and then fits functions to those values.</summary>
    private Witness? Fitted(Formula formula, bool simplest)
    {
        if (new Solver(true, seed).Solve(Theory.Translate(formula)) is not Satisfied { Solution: var solution })
            return null;
        var points = formula
            .Conditions.SelectMany(c => c.Value.Atoms)
            .OfType<FunctionAtom>()
            .Distinct()
            .GroupBy(value => value.Name)
            .Select(values =>
                values.GroupBy(value => string.Join(",", value.Arguments)).MaxBy(at => at.Count())!.ToArray()
            );
        var fits = points.Aggregate(
            new[] { ImmutableArray<ConcreteFunction>.Empty }.AsEnumerable(),
            (chosen, values) => chosen.SelectMany(earlier => Jets.Fitted(values, solution).Select(earlier.Add))
        );
        var numbers = formula.Symbols.ToImmutableSortedDictionary(symbol => symbol, symbol => solution[symbol]);
        var laws = formula.Conjuncts.OfType<Universal>().ToArray();
        var ground = Formula.All(formula.Conjuncts.Except(laws));
        return fits.Take(16)
            .Select(functions => new Witness(numbers, functions))
            .Where(witness => witness.At(ground).Evaluate() == true && Lessons(laws, witness) == Formula.True)
            .Select(witness =>
                simplest
                    ? Simplest(witness.Restricted([]).At(ground), witness, w => Lessons(laws, w) == Formula.True)
                    : witness
            )
            .FirstOrDefault();
    }

    /// <summary>A template for each function, in the order of the sum of their ranks.</summary>
    private static IEnumerable<Template[]> Choices(Template[][] functions) =>
        functions
            .Aggregate(
                new[] { (Rank: 0, Choice: Array.Empty<Template>()) },
                (chosen, templates) =>
                    [
                        .. chosen
                            .SelectMany(c =>
                                templates.Select(
                                    (t, rank) => (Rank: c.Rank + rank, Choice: c.Choice.Append(t).ToArray())
                                )
                            )
                            .OrderBy(c => c.Rank)
                            .Take(400),
                    ]
            )
            .Select(c => c.Choice);

    /// <summary>False if the template, with coefficients 1, breaks a law that speaks of this function alone.</summary>
    private bool IsAllowed(Template template, Formula formula)
    {
        var (name, formals, body) = template.Function;
        var sample = body.Substitute(
            body.Symbols.Except(formals).ToDictionary(symbol => symbol, _ => RationalFunction.One)
        );
        var laws = formula
            .Conjuncts.OfType<Universal>()
            .Where(law => law.Symbols.IsEmpty && Witness.FunctionsOf(law) is [var f] && f.Name == name);
        return body.Symbols.Except(formals).Count() > 2
            || laws.All(law =>
                law.Substitute(name, formals, sample)
                    .Conjuncts.All(part => part is Universal && Exception((Universal)part) is null)
            );
    }

    private Witness? With(Template[] choice, Formula formula, bool simplest)
    {
        var open = Witness.Empty with { Functions = [.. choice.Select(template => template.Function)] };
        var coefficients = choice.SelectMany(t => t.Function.Body.Symbols.Except(t.Function.Formals)).ToArray();
        if (
            Lawful(Formula.All([open.At(formula), .. choice.Select(template => template.Coefficients)]), simplest)
            is not { } found
        )
            return null;
        var numbers = coefficients.ToDictionary(c => c, c => found.Values.GetValueOrDefault(c, RationalFunction.One));
        return new(
            found.Values.RemoveRange(coefficients),
            [.. open.Functions.Select(f => f with { Body = f.Body.Substitute(numbers) })]
        );
    }

    /// <summary>
    /// Meets the quantified assumptions by adding, each time that one fails, the state at which it does.
    /// </summary>
    private Witness? Lawful(Formula formula, bool simplest)
    {
        var laws = formula.Conjuncts.OfType<Universal>().ToArray();
        var ground = Formula.All(formula.Conjuncts.Except(laws));
        for (var round = 0; round < 6; round++)
        {
            if (Solve(ground, formula.Symbols) is not { } found)
                return null;
            var lessons = Lessons(laws, found);
            if (lessons == Formula.True)
                return simplest ? Simplest(ground, found, witness => Lessons(laws, witness) == Formula.True) : found;
            ground &= lessons;
        }
        return null;
    }

    /// <summary>
    /// For each law that fails at these values: its instance at a state where it fails, and far beyond that state.
    /// </summary>
    private Formula Lessons(Universal[] laws, Witness witness) =>
        Formula.All(
            laws.SelectMany(law =>
            {
                var here = witness.At(law);
                var state =
                    here is Universal concrete ? Exception(concrete)
                    : here == Formula.True ? null
                    : Witness.Empty;
                return state is null
                    ? []
                    : Scales.Select(scale =>
                        law.Domain.Implies(law.Body)
                            .Substitute(
                                law.Bound.ToDictionary(
                                    x => x,
                                    x => scale * state.Values.GetValueOrDefault(x, RationalFunction.One)
                                )
                            )
                    );
            })
        );

    private Witness? Exception(Universal law) => Solve(law.Domain & !law.Body, law.Bound);

    private Witness? Solve(Formula formula, ImmutableArray<Symbol> symbols)
    {
        Symbol[] inner =
        [
            .. formula.Conditions.SelectMany(c => c.Value.Atoms).Where(IsTranscendental).SelectMany(Inner).Distinct(),
        ];
        var random = new Random(seed);
        for (var attempt = 0; attempt < (inner.Length == 0 ? 1 : 300); attempt++)
        {
            var share = inner.Length == 0 ? Budget.Remaining : Budget.Remaining / 8;
            if (!Budget.Try(share, () => Attempt(formula, symbols, attempt == 0 ? [] : inner, random), out var result))
                continue;
            if (result.Witness is not null || result.IsImpossible)
                return result.Witness;
        }
        return null;
    }

    /// <summary>
    /// Transcendental atoms are mere unknowns to the solver, so it is often wrong about them until their arguments are
    /// fixed.
    /// </summary>
    private (Witness? Witness, bool IsImpossible) Attempt(
        Formula formula,
        ImmutableArray<Symbol> symbols,
        Symbol[] fixedFirst,
        Random random
    )
    {
        var values = ImmutableSortedDictionary<Symbol, RationalFunction>.Empty;
        foreach (var symbol in fixedFirst.OrderBy(_ => random.Next()))
        {
            var draws = Enumerable.Range(0, 12).Select(_ => Draw(random));
            if (draws.FirstOrDefault(value => IsPlausible(formula, values.Add(symbol, value))) is not { } drawn)
                return (null, false);
            values = values.Add(symbol, drawn);
        }
        var rest = formula.Substitute(values);
        if (rest.Conditions.SelectMany(c => c.Value.Atoms).Any(HasNoValue))
            return (null, false);
        var outcome = new Solver(true, seed).Solve(Theory.Translate(rest));
        if (outcome is not Satisfied { Solution: var solution })
            return (null, outcome is Refuted && fixedFirst.Length == 0);
        var witness = new Witness(
            values.AddRange(symbols.Except(fixedFirst).ToDictionary(s => s, s => solution[s])),
            []
        );
        return (witness.At(formula).Evaluate() == true ? witness : null, false);
    }

    private static bool IsPlausible(Formula formula, ImmutableSortedDictionary<Symbol, RationalFunction> values) =>
        formula
            .Conjuncts.Where(part => part.Symbols.All(values.ContainsKey))
            .All(part => part.Substitute(values).Evaluate() == true);

    private static bool HasNoValue(Atom atom) => atom is LogAtom { Arguments: [{ IsZero: true }] };

    private static RationalFunction Draw(Random random) =>
        random.Next(4) switch
        {
            0 => SimpleNumbers.Signed[random.Next(SimpleNumbers.Signed.Length)],
            1 => SimpleNumbers.FromLogarithm(8 * random.NextDouble() - 4, 1),
            _ => SimpleNumbers.Positive[random.Next(SimpleNumbers.Positive.Length)],
        };

    private static bool IsTranscendental(Atom atom) => atom is ExpAtom or LogAtom or PowerAtom;

    // A number for its exponent makes a power algebraic, and its base can then be solved for.
    private static IEnumerable<Symbol> Inner(Atom atom) =>
        atom is PowerAtom power ? power.Exponent.Symbols : atom.Arguments[0].Symbols;

    /// <summary>
    /// Fixes one value after another at a simple number, solving again for the rest, while that lowers the total
    /// height.
    /// </summary>
    private Witness Simplest(Formula formula, Witness witness, Func<Witness, bool> isLawful)
    {
        Budget.Try(
            Math.Min(WorkToSimplify, Budget.Remaining / 2),
            () =>
            {
                var settled = ImmutableSortedDictionary<Symbol, RationalFunction>.Empty;
                var inOrder = witness
                    .Values.Keys.OrderBy(s => s.Name.Contains('.') ? 0 : 1)
                    .ThenBy(s => SimpleNumbers.Height(witness.Values[s]));
                foreach (var symbol in inOrder)
                {
                    var simpler = SimpleNumbers
                        .Signed.Take(4)
                        .Select(value => (RationalFunction)value)
                        .Where(value => SimpleNumbers.Height(value) < SimpleNumbers.Height(witness.Values[symbol]))
                        .Select(value => Again(formula, witness, settled.Add(symbol, value)));
                    witness =
                        simpler.FirstOrDefault(w => w is not null && Height(w) < Height(witness) && isLawful(w))
                        ?? witness;
                    if (SimpleNumbers.Height(witness.Values[symbol]) < 4)
                        settled = settled.Add(symbol, witness.Values[symbol]);
                }
                return witness = Shortened(formula, witness, isLawful);
            },
            out _
        );
        return witness;
    }

    /// <summary>Puts a power of 10 for each value that is still long, where the others allow it as they are.</summary>
    private static Witness Shortened(Formula formula, Witness witness, Func<Witness, bool> isLawful) =>
        witness
            .Values.Where(pair => SimpleNumbers.Height(pair.Value) > LongestHeight)
            .Aggregate(witness, (sofar, pair) =>
                Powers
                    .Select(k => sofar with { Values = sofar.Values.SetItem(pair.Key, ((Rational)10).Pow(k)) })
                    .FirstOrDefault(other => other.At(formula).Evaluate() == true && isLawful(other), sofar)
            );

    private Witness? Again(Formula formula, Witness old, ImmutableSortedDictionary<Symbol, RationalFunction> settled)
    {
        var changed = old with { Values = old.Values.SetItems(settled) };
        if (changed.At(formula).Evaluate() == true)
            return changed;
        Budget.Try(
            WorkToSimplify / 15,
            () => Attempt(formula.Substitute(settled), [.. old.Values.Keys], [], new Random(seed)),
            out var result
        );
        return
            result.Witness is { } found
            && old with { Values = found.Values.SetItems(settled) } is var whole
            && whole.At(formula).Evaluate() == true
            ? whole
            : null;
    }

    private static double Height(Witness witness) => witness.Values.Values.Sum(SimpleNumbers.Height);
}
