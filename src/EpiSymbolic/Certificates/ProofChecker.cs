using System.Text.Json;
using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;
using static EpiSymbolic.Certificates.AlgebraReader;

namespace EpiSymbolic.Certificates;

/// <summary>
/// Checks a stored proof tree by applying its rules again, in order, with no search. It is not trusted: it can make a
/// theorem only as anything else can, and the trusted core says whether the root is about the claim.
/// </summary>
internal sealed class ProofChecker : IProver
{
    private readonly JsonElement proof;
    private readonly JsonElement[] storedData,
        storedContexts;
    private readonly AlgebraReader algebra;
    private readonly ILookup<Formula, StoredFact> readingFacts;
    private readonly Claim claim;
    private readonly Example? example;
    private readonly List<Theorem> theorems = [];
    private readonly Table<IDatum> data = new();
    private readonly Dictionary<int, Context> contexts = [];
    private ILookup<string, ComputedAtom>? computed;

    private ProofChecker(JsonElement proof, Func<IProver, Claim> read)
    {
        (this.proof, algebra) = (proof, new(proof, Enclose));
        (storedData, storedContexts) = (
            [.. proof.GetProperty("data").EnumerateArray()],
            [.. proof.GetProperty("contexts").EnumerateArray()]
        );
        readingFacts = Each(proof.GetProperty("reading").GetProperty("facts"), FactAt).ToLookup(fact => fact.Goal);
        claim = read(this);
        example = proof.GetProperty("example") is { ValueKind: not JsonValueKind.Null } values
            ? new(claim, algebra.WitnessOf(values))
            : null;
    }

    /// <summary>Whether the tree shows the claim to be true or false; or else why it shows neither.</summary>
    /// <param name="proof">What <see cref="ProofWriter"/> wrote.</param>
    /// <param name="read">Gives the claim its meaning, from its own text and the model's.</param>
    public static (bool? IsTrue, string? Flaw) Check(JsonElement proof, Func<IProver, Claim> read)
    {
        try
        {
            return new ProofChecker(proof, read).Fold();
        }
        catch (Exception damage) when (IsDamage(damage) || damage is NoValueException)
        {
            return (null, $"the proof is malformed: {damage.Message}");
        }
    }

    public Fact? Prove(Formula hypotheses, Formula goal, long work) =>
        readingFacts[goal].FirstOrDefault(fact => fact.Hypotheses == hypotheses)?.Checked;

    public Witness? Find(Formula formula, long work, bool simplest) =>
        proof
            .GetProperty("reading")
            .GetProperty("examples")
            .EnumerateArray()
            .Where(found => algebra.FormulaAt(found[0]) == formula)
            .Select(found => algebra.WitnessOf(found[1]))
            .FirstOrDefault();

    private (bool?, string?) Fold()
    {
        foreach (var (index, node) in proof.GetProperty("nodes").EnumerateArray().Index())
        {
            var name = Text(node.GetProperty("rule"));
            var rule = (Rule)DatumTypes.Make(name, node.GetProperty("witness"), Read);
            var facts = Each(node.GetProperty("facts"), FactAt).ToLookup(fact => fact.Goal);
            Fact? Stored(Obligation obligation) =>
                facts[obligation.Goal].Select(fact => fact.Checked).OfType<Fact>().FirstOrDefault(obligation.IsMetBy);
            if (
                Theorem.By(rule, ContextAt(node.GetProperty("context").GetInt32()), Stored, out var unmet)
                is not { } theorem
            )
                return (null, $"step {index} ({name}) does not show that {unmet}");
            if (!Data.Same(theorem.Conclusion, Read(node.GetProperty("conclusion"), typeof(Proposition))))
                return (null, $"step {index} ({name}) has another conclusion");
            if (
                !Each(node.GetProperty("premises"), k => theorems[k.GetInt32()])
                    .SequenceEqual(theorem.Premises.Distinct())
            )
                return (null, $"step {index} ({name}) has other premises");
            theorems.Add(theorem);
        }
        return theorems[proof.GetProperty("root").GetInt32()].Verdict(claim) is { } isTrue
            ? (isTrue, null)
            : (null, "its root is not the claim");
    }

    private StoredFact FactAt(JsonElement number) => algebra.Facts[number.GetInt32()];

    private Model ModelOf(JsonElement isExample) =>
        isExample.GetBoolean()
            ? example?.Specialised.Model ?? throw new FormatException("There is no example.")
            : claim.Model;

    private Context ContextAt(int index)
    {
        var json = storedContexts[index];
        return contexts.GetValueOrDefault(index)
            ?? (
                contexts[index] = new(
                    ModelOf(json.GetProperty("example")),
                    algebra.FormulaAt(json.GetProperty("given")),
                    (Signs)json.GetProperty("threshold").GetInt32() & Signs.Any,
                    Each(json.GetProperty("supposed"), assertion => (Assertion)DatumAt(assertion.GetInt32()))
                )
            );
    }

    /// <summary>An entry may hold a theorem, so it is read no sooner than a step needs it or a later one.</summary>
    private IDatum DatumAt(int index)
    {
        while (data.Count <= index && !data.IsGrowing)
            data.Add(() => DatumTypes.Make(Text(storedData[data.Count][0]), storedData[data.Count][1], Read));
        return data.At(index);
    }

    private object? Read(JsonElement json, Type declared)
    {
        var type = Nullable.GetUnderlyingType(declared) ?? declared;
        return json.ValueKind == JsonValueKind.Null ? null
            : type == typeof(bool) ? json.GetBoolean()
            : type == typeof(int) ? json.GetInt32()
            : type == typeof(Signs) ? (Signs)json.GetInt32() & Signs.Any
            : type.IsEnum ? Choice(type, Text(json))
            : type == typeof(Claim) ? claim
            : type == typeof(Example) ? example ?? throw new FormatException("There is no example.")
            : type == typeof(Theorem) ? theorems[json.GetInt32()]
            : typeof(IDatum).IsAssignableFrom(type) ? DatumAt(json.GetInt32())
            : Mathematical(json, type) ?? DatumTypes.List(type, json, Read);
    }

    private object? Mathematical(JsonElement json, Type type) =>
        type == typeof(Symbol) ? algebra.SymbolAt(json)
        : type == typeof(RationalFunction) ? algebra.ValueAt(json)
        : type == typeof(Formula) ? algebra.FormulaAt(json)
        : type == typeof(ImmutableSortedDictionary<Symbol, RationalFunction>) ? algebra.AssignmentOf(json)
        : type == typeof(Point)
            ? ModelOf(json[3]).PointAt(Text(json[0]), Each(json[1], algebra.ValueAt), algebra.FormulaAt(json[2]))
        : type == typeof(Matrix) ? MatrixOf(json[0].GetInt32(), json[1].GetInt32(), Each(json[2], algebra.ValueAt))
        : null;

    private static object Choice(Type type, string name) =>
        Enum.IsDefined(type, name) ? Enum.Parse(type, name) : throw new FormatException($"'{name}' is not a choice.");

    private static Matrix MatrixOf(int rows, int columns, ImmutableArray<RationalFunction> entries) =>
        rows >= 0
        && (long)rows * columns == entries.Length
        && Math.Max(rows, columns) <= InputLimits.States * InputLimits.States
            ? new(rows, columns, (i, j) => entries[i * columns + j])
            : throw new FormatException("A matrix has the wrong number of entries.");

    /// <summary>All that is known of a constant such as a Hopf point comes from the claim, not from the file.</summary>
    private Interval? Enclose(string name, int bits)
    {
        if (computed is null && claim is not null)
        {
            computed = Enumerable.Empty<ComputedAtom>().ToLookup(atom => atom.Key);
            var formulas = claim
                .Implications()
                .SelectMany(implication => Data.Contents(implication.Denial))
                .OfType<Formula>();
            computed = formulas
                .SelectMany(formula => formula.Conditions)
                .SelectMany(c => c.Value.Atoms)
                .OfType<ComputedAtom>()
                .ToLookup(atom => atom.Key);
        }
        return computed?[name].FirstOrDefault()?.Enclose(bits);
    }
}
