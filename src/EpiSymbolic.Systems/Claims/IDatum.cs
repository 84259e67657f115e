using System.Collections;
using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Systems;

/// <summary>
/// Immutable mathematical data that its constructor's arguments determine, each being a property of the same name.
/// Propositions and the witnesses of rules are such data, so they can be compared and stored alike.
/// </summary>
[DynamicallyAccessedMembers(Data.Members)]
internal interface IDatum;

internal static class Data
{
    public const DynamicallyAccessedMemberTypes Members =
        DynamicallyAccessedMemberTypes.PublicConstructors | DynamicallyAccessedMemberTypes.PublicProperties;

    private static readonly ConcurrentDictionary<Type, PropertyInfo[]> Known = new();

    /// <summary>The constructor's arguments, by name.</summary>
    public static IEnumerable<(string Name, object? Value)> Fields(this IDatum datum)
    {
        var type = datum.GetType();
        if (!Known.TryGetValue(type, out var properties))
            Known[type] = properties = PropertiesOf(type);
        return properties.Select(property => (property.Name, property.GetValue(datum)));
    }

    /// <summary>The object and all that it is made of, down to formulas and single values.</summary>
    public static IEnumerable<object> Contents(object? item)
    {
        var contents = new List<object>();
        void Add(object? part)
        {
            if (part is null)
                return;
            contents.Add(part);
            if (part is RationalFunction or Formula)
                return;
            foreach (var inner in Parts(part))
                Add(inner);
        }
        Add(item);
        return contents;
    }

    /// <summary>Whether the two are made alike. Points are the same if their coordinates are.</summary>
    public static bool Same(object? a, object? b) =>
        ReferenceEquals(a, b)
        || a is IDatum or Point or IEnumerable and not string
            && a.GetType() == b?.GetType()
            && Parts(a).ToList() is var left
            && Parts(b).ToList() is var right
            && left.Count == right.Count
            && left.Zip(right).All(pair => Same(pair.First, pair.Second))
        || a is not (null or IDatum or Point) && a.Equals(b);

    private static IEnumerable<object?> Parts(object item) =>
        item switch
        {
            IDatum datum => datum.Fields().Select(part => part.Value),
            Point point => point.Coordinates,
            Matrix matrix => matrix.Entries,
            KeyValuePair<Symbol, RationalFunction> pair => [pair.Key, pair.Value],
            IEnumerable list and not string => list.Cast<object?>(),
            _ => [],
        };

    private static PropertyInfo[] PropertiesOf([DynamicallyAccessedMembers(Members)] Type type)
    {
        var all = type.GetProperties();
        return
        [
            .. type.GetConstructors()[0]
                .GetParameters()
                .Select(p => all.Single(q => q.Name.Equals(p.Name, StringComparison.OrdinalIgnoreCase))),
        ];
    }
}
