using EpiSymbolic.Syntax;

namespace EpiSymbolic.Certificates;

/// <summary>
/// Entries that refer only to earlier ones. A chain of them is no deeper than a formula may be, so that no recursion
/// over an entry overflows the stack.
/// </summary>
internal sealed class Table<T>
{
    private readonly List<(T Item, int Depth)> entries = [];
    private int deepestUsed;

    public int Count => entries.Count;

    /// <summary>Whether an entry is being read.</summary>
    public bool IsGrowing { get; private set; }

    public T At(int position)
    {
        if ((uint)position >= entries.Count)
            throw new FormatException("An entry refers to one that does not come before it.");
        deepestUsed = Math.Max(deepestUsed, entries[position].Depth);
        return entries[position].Item;
    }

    public void Add(Func<T> read)
    {
        (deepestUsed, IsGrowing) = (0, true);
        var item = read();
        IsGrowing = false;
        if (deepestUsed >= InputLimits.Depth)
            throw new FormatException("Its entries are nested too deeply.");
        entries.Add((item, deepestUsed + 1));
    }
}
