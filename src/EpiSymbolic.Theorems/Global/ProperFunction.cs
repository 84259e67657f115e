namespace EpiSymbolic.Theorems;

/// <summary>
/// Let V fall along the solutions themselves, and each of its terms be bounded below. Then each term is bounded above
/// too: a Volterra term keeps its state from 0 and from infinity, and the square of a displacement keeps it from
/// infinity.
/// </summary>
/// <param name="Bound">That solutions are bounded, unless V shows it.</param>
/// <param name="Functions">V is their sum.</param>
internal sealed record ProperFunction(Theorem Invariance, Theorem? Bound, ImmutableArray<Theorem> Functions) : Rule
{
    private const string Bars = "the function keeps every state bounded";

    public override Citation Source => Sources.LaSalle;

    public override Proposition Conclude(Obligations must)
    {
        var (set, model) = (must.Have<Invariant>(Invariance).Set, must.Model);
        Declines[] declines = [.. Functions.Select(function => must.Have<Declines>(function))];
        foreach (var decline in declines)
            Enclosure.Of(set & model.RatesDefined).LiesIn(must, decline.Set);
        foreach (var choice in declines.SelectMany(decline => decline.Choices))
            choice.Function.ToList().ForEach(term => BeBoundedBelow(must, term, set, choice.Validity()));
        bool Has(Func<Summand, bool> kind) =>
            declines.Any(decline =>
                decline.Choices.All(choice =>
                    choice.Function.Any(term => kind(term) && must.Can(Bars, Positive(term.Weight), choice.Validity()))
                )
            );
        if (Bound is null)
            Hold(
                Bars,
                model.States.All(x => Has(term => term is VolterraTerm v ? v.State == x : IsASquareOf(model, term, x)))
            );
        else
            BoundedStates.Cover(must, Bound, set);
        var barred = model.States.Where(x =>
            Has(term => term is VolterraTerm { Level.IsZero: false } v && v.State == x)
        );
        var closure = Sets.Closure(model, set) & Sets.AllPositive([.. barred]);
        return new Trapped(set, Poles.Avoided(must, closure, forever: true), Uniformly: false);
    }

    private static bool IsASquareOf(Model model, Summand term, Symbol x) =>
        term is ProductTerm square && square.Left == square.Right && !model.HasStates(square.Left - x);

    private void BeBoundedBelow(Obligations must, Summand term, Formula set, Formula valid)
    {
        const string Hypothesis = "each term is bounded below";
        if (term is IntegralTerm(_, var x, var level, var slope))
        {
            var axis = level.IsZero ? Nonnegative(x) : Positive(x);
            must.Prove(Hypothesis, axis & Sign(level, level.IsZero ? Signs.Zero : Signs.Positive), set);
            must.Prove(
                Hypothesis,
                term.IsSmooth(must.Model) & Nonnegative((x - level) * slope),
                axis & Sets.RangeOf(must.Model, x)
            );
            must.Prove(Hypothesis, Sets.RangeOf(must.Model, x) & Sets.RangeOf(must.Model, x).Substitute(x, level), set);
        }
        else if (term is ProductTerm product && Bound is null)
            must.Prove(Hypothesis, Of(product.Left == product.Right) & Nonnegative(product.Weight), valid);
        else
            Hold(Hypothesis, term is VolterraTerm or ProductTerm);
    }
}
