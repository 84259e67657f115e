namespace EpiSymbolic.Syntax;

/// <summary>
/// In a file that declares no parameters, a slip of the pen makes a new one. This warns of the likely ones.
/// </summary>
internal static class Slips
{
    /// <summary>The I_A of a model with I_a, the I_v of one with S_v and I_h, or an R that has no equation.</summary>
    public static void WarnOfMissingStates(NameTable scope)
    {
        var states = scope.NamesOf(NameKind.State).Select(Names.LooseKey).ToList();
        var labels = states.Select(state => state[1..]).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var stems = states.Select(state => state[0]).ToHashSet();
        foreach (var name in scope.All.Where(known => !known.IsDeclared))
        {
            var key = Names.LooseKey(name.Name);
            var looksLikeState =
                key == "i"
                    ? states.Contains("I")
                    : key[0] is 'S' or 'E' or 'I' or 'R'
                        && (key.Length == 1 ? stems.Contains('S') || stems.Contains('I') : labels.Contains(key[1..]));
            if (looksLikeState)
                scope.Log.Warn(name.Place, $"'{name.Name}' has no equation, and is read as a parameter");
            else if (scope.Notation.IsTypeset && key is ['N'] or ['N', _])
                scope.Log.Warn(name.Place, $"no formula was found for '{name.Name}', so it is read as a constant");
        }
    }

    /// <summary>
    /// A name outside the equations that is close to one of the first <paramref name="inEquations"/>.
    /// </summary>
    public static void WarnOfStrayNames(NameTable scope, int inEquations)
    {
        var known = scope.All.Take(inEquations).Select(declaration => declaration.Name).ToList();
        foreach (var stray in scope.All.Skip(inEquations).Where(name => !name.IsDeclared).Take(InputLimits.Errors))
        {
            if (
                stray.Name.Length > 2
                && !char.IsDigit(stray.Name[^1])
                && Names.Suggestion(stray.Name, known) is { } suggestion
            )
                scope.Log.Warn(
                    stray.Place,
                    $"'{stray.Name}' is read as a new parameter, which is not in the equations",
                    suggestion
                );
        }
    }
}
