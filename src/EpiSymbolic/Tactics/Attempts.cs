using EpiSymbolic.Algebra;
using EpiSymbolic.Systems;

namespace EpiSymbolic.Tactics;

/// <summary>Shares the work that is left among methods.</summary>
internal static class Attempts
{
    /// <summary>
    /// Runs a method on a share of the work that is left. A guess that divides by zero, or needs a quantity that the
    /// model does not have, is a guess that failed.
    /// </summary>
    public static T? Within<T>(double share, Func<T?> method)
        where T : class
    {
        try
        {
            return Budget.Try((long)(Budget.Remaining * share), method, out var result) ? result : null;
        }
        catch (Exception failure) when (failure is DivideByZeroException or NoValueException)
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

    /// <summary>
    /// What a derivation gives; null if it has no value or takes more than a small share of the work.
    /// </summary>
    public static T? Derived<T>(Func<T?> derivation)
        where T : class => Within(0.4, derivation);

    /// <summary>The first result that there is.</summary>
    public static TResult? FirstOf<T, TResult>(this IEnumerable<T> guesses, Func<T, TResult?> method)
        where TResult : class => guesses.Select(method).FirstOrDefault(result => result is not null);

    /// <summary>Every result; null if one is missing, in which case the later ones are not asked for.</summary>
    public static ImmutableArray<TResult>? AllOf<T, TResult>(this IEnumerable<T> items, Func<T, TResult?> method)
        where TResult : class
    {
        var results = ImmutableArray.CreateBuilder<TResult>();
        foreach (var item in items)
        {
            if (method(item) is not { } result)
                return null;
            results.Add(result);
        }
        return results.ToImmutable();
    }
}
