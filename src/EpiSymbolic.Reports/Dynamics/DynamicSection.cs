using EpiSymbolic.Algebra;
using EpiSymbolic.Conventions;
using EpiSymbolic.Reports.Derivations;
using EpiSymbolic.Reports.Documents;
using EpiSymbolic.Systems;
using EpiSymbolic.Typesetting;

namespace EpiSymbolic.Reports.Dynamics;

/// <summary>
/// What the sections on dynamics share. Each of their parts has its own allowance, and is left out if that runs out.
/// </summary>
internal abstract class DynamicSection(Draft draft)
{
    protected const int MostStates = 12;

    protected Draft Draft => draft;
    protected Composer Composer => draft.Composer;
    protected Model Model => draft.Model;
    protected DynamicPlots Plots => new(i => Composer.Math(Model.States[i]));

    /// <summary>The model at the file's values; null unless they give its equations numbers.</summary>
    protected Model? Example =>
        Attempt(
            0.05,
            () => ParameterValues.Missing(Model.AtValues, Model.AtValues.Rates).IsEmpty ? Model.AtValues : null
        );

    protected static Box Number(double value, int digits = 5) => Numerals.Rounded(value, digits);

    /// <summary>The upright d of a differential, and what follows it, as one word.</summary>
    protected static Box Differential(Box of, string sign = "d") =>
        Box.Of(new Glyph(sign, sign == "d" ? GlyphKind.Word : GlyphKind.Symbol), of) is var shape && of is Spelt name
            ? new Spelt(shape, sign + name.Plain)
            : shape;

    /// <summary>
    /// Null if the object does not exist, or takes more than this share of the work for one derivation.
    /// </summary>
    protected T? Attempt<T>(double share, Func<T?> derive)
        where T : class
    {
        try
        {
            return Budget.Try(draft.Study.Subject.Options.Limit.Share(share).Work, derive, out var value)
                ? value
                : null;
        }
        catch (Exception error) when (error is NoValueException or ArithmeticException)
        {
            return null;
        }
    }

    /// <summary>Writes all of a part or none of it.</summary>
    protected void Part(double share, Action write) =>
        Composer.Add(Attempt(share, () => Composer.Capture(write).ToArray()) ?? []);

    /// <summary>The first compartment that causes infections, or else the last of <see cref="Telling"/>.</summary>
    protected int Infectious() =>
        Draft.Analysis.NextGeneration.Value is { F: var f }
        && Enumerable.Range(0, f.Columns).FirstOrDefault(j => Enumerable.Range(0, f.Rows).Any(i => !f[i, j].IsZero), -1)
            is >= 0
                and var column
            ? Model.Infected[column]
            : Telling()[^1];

    /// <summary>The infected states, or all where none is; at most as many as there are colours.</summary>
    protected int[] Telling() =>
        [.. (Model.Infected.IsEmpty ? Enumerable.Range(0, Model.States.Length) : Model.Infected).Take(7)];
}
