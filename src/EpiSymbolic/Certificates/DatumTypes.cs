using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Text.Json;
using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Certificates;

/// <summary>Makes the trusted projects' rules, propositions and witnesses from their stored fields.</summary>
internal static class DatumTypes
{
    private const string Kept =
        "IDatum's annotation keeps the constructors and properties of each type that implements it.";

    private static readonly Dictionary<Type, Func<JsonElement, Func<JsonElement, Type, object?>, object>> Lists = new([
        ListOf<int>(),
        ListOf<Symbol>(),
        ListOf<RationalFunction>(),
        ListOf<Formula>(),
        ListOf<Theorem>(),
        ListOf<ImmutableArray<int>>(),
        ListOf<ImmutableArray<Symbol>>(),
        ListOf<BoundedGain>(),
        ListOf<Summand>(),
        ListOf<Bracket>(),
        ListOf<Descent>(),
        ListOf<Subsystem>(),
        ListOf<DulacMultiplier>(),
    ]);

    private static readonly ConcurrentDictionary<ConstructorInfo, Parameter[]> Parameters = [];

    /// <summary>By name.</summary>
    public static IReadOnlyDictionary<string, Type> All { get; } = Find();

    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = Kept)]
    public static IDatum Make(string name, JsonElement fields, Func<JsonElement, Type, object?> read)
    {
        var constructor = All[name].GetConstructors()[0];
        var values = fields
            .EnumerateObject()
            .ToDictionary(field => field.Name, field => field.Value, StringComparer.OrdinalIgnoreCase);
        object?[] arguments =
        [
            .. Parameters
                .GetOrAdd(constructor, ParametersOf)
                .Select(p => read(Present(values[p.Name], p.Nullability), p.Nullability.Type)),
        ];
        return (IDatum)constructor.Invoke(BindingFlags.DoNotWrapExceptions, null, arguments, null);
    }

    public static object List(Type type, JsonElement json, Func<JsonElement, Type, object?> read) =>
        Lists[type](json, read);

    private static Parameter[] ParametersOf(ConstructorInfo constructor) =>
        [.. constructor.GetParameters().Select(p => new Parameter(p.Name!, new NullabilityInfoContext().Create(p)))];

    /// <summary>The field, unless it or one of its items is null where the declared type cannot be.</summary>
    private static JsonElement Present(JsonElement json, NullabilityInfo declared)
    {
        if (json.ValueKind == JsonValueKind.Null && declared.WriteState == NullabilityState.NotNull)
            throw new FormatException("A field is missing.");
        if (json.ValueKind == JsonValueKind.Array && declared.GenericTypeArguments is [var item])
            AlgebraReader.Each(json, each => Present(each, item));
        return json;
    }

    private static KeyValuePair<Type, Func<JsonElement, Func<JsonElement, Type, object?>, object>> ListOf<T>() =>
        new(typeof(ImmutableArray<T>), (json, read) => AlgebraReader.Each(json, item => (T)read(item, typeof(T))!));

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = Kept)]
    private static Dictionary<string, Type> Find() =>
        new[] { typeof(Rule), typeof(Proposition) }
            .SelectMany(type => type.Assembly.GetTypes())
            .Where(type => !type.IsAbstract && typeof(IDatum).IsAssignableFrom(type))
            .ToDictionary(type => type.Name);

    private sealed record Parameter(string Name, NullabilityInfo Nullability);
}
