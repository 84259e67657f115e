namespace EpiSymbolic.Numerics;

/// <summary>The solution over one step: a polynomial in the fraction of the step, lowest power first.</summary>
internal sealed record OdeStep(double From, double Length, double[][] Coefficients, double[] End)
{
    public double To => From + Length;
    public double[] Start => Coefficients[0];

    public double[] At(double time) => [.. Enumerable.Range(0, End.Length).Select(i => At(time, i))];

    public double At(double time, int state)
    {
        var (fraction, value) = ((time - From) / Length, 0.0);
        for (var k = Coefficients.Length - 1; k >= 0; k--)
            value = value * fraction + Coefficients[k][state];
        return value;
    }

    public double SlopeAt(double time, int state)
    {
        var (fraction, value) = ((time - From) / Length, 0.0);
        for (var k = Coefficients.Length - 1; k >= 1; k--)
            value = value * fraction + k * Coefficients[k][state];
        return value / Length;
    }

    /// <summary>
    /// A time within the step at which a function that is positive at its start, and not at its end, changes sign.
    /// </summary>
    public double Crossing(Func<double, double> function)
    {
        var (before, after) = (From, To);
        for (var halving = 0; halving < 48; halving++)
        {
            var middle = (before + after) / 2;
            (before, after) = function(middle) > 0 ? (middle, after) : (before, middle);
        }
        return after;
    }
}

/// <summary>A step that was tried, and its estimated error in each state.</summary>
internal sealed record TrialStep(OdeStep Step, double[] Error);
