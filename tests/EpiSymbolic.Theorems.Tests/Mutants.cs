using System.Collections;

namespace EpiSymbolic.Theorems.Tests;

using Assignment = ImmutableSortedDictionary<Symbol, RationalFunction>;

/// <summary>Witnesses that differ from a given one in one place. A changed premise is supposed.</summary>
internal sealed class Mutants(Model model)
{
    private Symbol X => model.States[0];
    private Symbol Y => model.States[^1];

    /// <summary>The statement as a premise. A context that uses it must suppose it too.</summary>
    public static Theorem Supposed(Model model, Proposition statement) =>
        Theorem.By(new Supposition(0), new(model, True, Signs.Any, [new(statement, True, True)]), _ => null, out _)!;

    /// <summary>The same witness about another model, with its premises supposed.</summary>
    public static object? Moved(object? item, Model to) =>
        item switch
        {
            Theorem premise => Supposed(to, (Proposition)Moved(premise.Conclusion, to)!),
            Point point => point with { Model = to },
            IDatum datum => Made(datum, datum.Fields().Select(field => Moved(field.Value, to))),
            IList list => Listed(list, list.Cast<object?>().Select(element => Moved(element, to))),
            _ => item,
        };

    public IEnumerable<object?> Of(object? item) =>
        item switch
        {
            bool truth => [!truth],
            int number => [number + 1, number - 1, 9],
            Signs => [Signs.Negative, Signs.Positive, Signs.Nonzero, Signs.Nonnegative],
            Symbol => [X, Y, new Symbol("other"), .. model.Parameters.Take(1)],
            RationalFunction value => Of(value).Cast<object>(),
            Formula formula => Of(formula),
            Matrix matrix => Of(matrix),
            Point point => Of(point.Coordinates)
                .Select(c => point with { Coordinates = (ImmutableArray<RationalFunction>)c! })
                .Prepend(point with { Guards = False }),
            Assignment values => Of(values),
            Witness values => Of(values.Values).Select(changed => values with { Values = changed }),
            Theorem premise => Of(premise.Conclusion)
                .Prepend(new Chaotic())
                .Select(changed => Supposed(model, (Proposition)changed!)),
            IDatum datum => Changes([.. datum.Fields().Select(field => field.Value)]).Select(f => Made(datum, f)),
            IList list => Edits([.. list.Cast<object?>()]).Select(elements => Listed(list, elements)),
            _ => [],
        };

    private static object Made(IDatum like, IEnumerable<object?> fields) =>
        like.GetType().GetConstructors()[0].Invoke([.. fields]);

    private static object Listed(IList like, IEnumerable<object?> elements)
    {
        var (type, all) = (like.GetType().GetGenericArguments()[0], elements.ToArray());
        var array = Array.CreateInstance(type, all.Length);
        Array.Copy(all, array, all.Length);
        var create = typeof(System.Runtime.InteropServices.ImmutableCollectionsMarshal).GetMethod("AsImmutableArray")!;
        return create.MakeGenericMethod(type).Invoke(null, [array])!;
    }

    private IEnumerable<ImmutableArray<object?>> Changes(ImmutableArray<object?> parts) =>
        parts.SelectMany((part, k) => Of(part).Select(changed => parts.SetItem(k, changed)));

    private IEnumerable<ImmutableArray<object?>> Edits(ImmutableArray<object?> list) =>
        list.IsEmpty
            ? []
            : new[] { list[1..], list.Add(list[0]), [.. list.Reverse()] }.Concat(
                Changes([.. list.Take(2)]).Select(first => first.AddRange(list.Skip(2)))
            );

    private RationalFunction[] Of(RationalFunction value) =>
        [0, -value, value + 1, value + (RationalFunction)X * Y, value + RationalFunction.Abs(Y - RationalFunction.One)];

    private Formula[] Of(Formula set) =>
        [
            True,
            set & Nonzero(X - RationalFunction.One),
            set & Positive(X - (RationalFunction)1000),
            set & Nonnegative(1 / (1 - (RationalFunction)X * Y)),
            .. set.Conjuncts.Take(4).Select(part => All(set.Conjuncts.Remove(part))),
        ];

    private IEnumerable<Matrix> Of(Matrix m) =>
        Changes([.. m.Entries.Take(2).Cast<object?>()])
            .Select(first => new Matrix(m.Rows, m.Columns, (i, j) =>
                i * m.Columns + j < first.Length ? (RationalFunction)first[i * m.Columns + j]! : m[i, j]
            ))
            .Prepend(new(m.Rows, m.Columns + 1, (_, _) => 0));

    private IEnumerable<Assignment> Of(Assignment values) =>
        [
            values.SetItem(X, 1),
            values.SetItem(Y, X),
            values.SetItem(Y, (RationalFunction)X * X),
            .. values.Take(2).Select(pair => values.Remove(pair.Key)),
            .. values.Take(2).SelectMany(pair => Of(pair.Value).Select(value => values.SetItem(pair.Key, value))),
        ];
}
