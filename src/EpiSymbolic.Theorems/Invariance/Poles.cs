namespace EpiSymbolic.Theorems;

/// <summary>Keeps bounded solutions from the states at which the equations are undefined.</summary>
internal static class Poles
{
    /// <summary>The closed set, less such states: those that solutions in it are shown not to reach.</summary>
    /// <param name="must">The rule's obligations.</param>
    /// <param name="closure">A closed set that holds the solutions.</param>
    /// <param name="forever">Whether they must also not approach one as time goes to infinity.</param>
    public static Formula Avoided(Obligations must, Formula closure, bool forever)
    {
        const string Hypothesis = "solutions keep away from where the equations are undefined";
        var model = must.Model;
        foreach (var guard in model.OnStates(model.RatesDefined).Conjuncts)
        {
            if (must.Can(Hypothesis, guard, closure))
                continue;
            if (guard is not SignCondition { Signs: Signs.Nonzero or Signs.Positive, Value: var total })
                throw Unmet(Hypothesis);
            Hold(
                Hypothesis,
                IsRepelled(must, Hypothesis, total, closure, forever)
                    || Rises(must, Hypothesis, total, closure, forever)
            );
            closure &= Positive(total);
        }
        // A solution may start where the equations jump, so such states cannot be left out as the poles are.
        must.Prove("the equations are continuous", Regularity.Continuity(model), closure);
        return closure;
    }

    /// <summary>
    /// A nonnegative N that cannot fall while it is below some level, as under Gompertz growth. If it must rise there,
    /// all limit sets keep one distance from 0.
    /// </summary>
    private static bool Rises(
        Obligations must,
        string hypothesis,
        RationalFunction total,
        Formula closure,
        bool forever
    )
    {
        var (model, rate) = (must.Model, must.Model.Rate(total));
        var levels = rate.Atoms.OfType<LogAtom>().SelectMany(log => log.Symbols).Where(model.Parameters.Contains);
        var below = closure & model.RatesDefined & Positive(total);
        var rises = forever ? Positive(rate) : Nonnegative(rate);
        return model.IsAffine(total)
            && rate.Atoms.Any(atom => atom is LogAtom)
            && must.Can(hypothesis, Nonnegative(total), closure)
            && levels
                .Select(level => (RationalFunction)level)
                .Append(1)
                .Any(level =>
                    must.Can(hypothesis, Positive(level))
                    && must.Can(hypothesis, rises, below & Negative(total - level))
                );
    }

    /// <summary>
    /// Let a sum N of nonnegative states shrink to 0 along a ray, and the formula for N' be Lipschitz on the way. If
    /// its limit is never negative, N' &gt;= -L N and 0 is not reached. If that is positive, N keeps its distance.
    /// </summary>
    private static bool IsRepelled(
        Obligations must,
        string hypothesis,
        RationalFunction total,
        Formula closure,
        bool forever
    )
    {
        var (model, scale) = (must.Model, Symbol.Letter("scale"));
        must.BeFresh([scale], closure);
        Symbol[] states = [.. model.States.Where(total.DependsOn)];
        var shrunk = states.ToDictionary(x => x, x => (RationalFunction)scale * x);
        if (!model.IsAffine(total) || total.Substitute(shrunk) != scale * total)
            return false;
        var rate = model.Rate(total).Substitute(shrunk);
        var limit = Regularity.Of(model, [rate], 0) & Sign(rate, forever ? Signs.Positive : Signs.Nonnegative);
        // The shrinking states now give the ray's direction, and the others lie in the set when those are 0.
        var rays = closure.Substitute(shrunk).Substitute(scale, 0) & Sets.AllNonnegative(states) & Positive(total);
        return must.Can(hypothesis, All(states.Select(x => Positive(total.Derivative(x)) & Nonnegative(x))), closure)
            && must.Can(hypothesis, limit.Substitute(scale, 0), rays);
    }
}
