namespace EpiSymbolic.Theorems;

/// <summary>Exact values for the parameters, the unknown functions, and the states and points that a claim is about.</summary>
internal sealed class Example(Claim claim, Witness values) : IDatum
{
    public Claim Claim => claim;

    public Witness Values => values;

    /// <summary>The claim in the model that has these numbers.</summary>
    public Claim Specialised => field ??= claim.In(claim.Model.With(values));

    /// <summary>That the symbols which are no parameters have their values.</summary>
    public Formula Places =>
        All(
            values.Values.ExceptBy(claim.Model.Parameters, pair => pair.Key).Select(pair => Zero(pair.Key - pair.Value))
        );

    /// <summary>That the values are real and admissible, and the functions smooth wherever the statements use them.</summary>
    /// <param name="must">The rule's obligations.</param>
    /// <param name="statements">All that the values are to be put into, besides the equations and assumptions.</param>
    /// <param name="where">What is known of symbols that have no value.</param>
    public void Check(Obligations must, object statements, Formula where)
    {
        var model = claim.Model;
        Hold("the example is about this model", model == must.Model);
        Hold("the values are real numbers", values.IsReal);
        Hold(
            "each parameter and function has a value",
            model.Parameters.All(values.Values.ContainsKey)
                && model.Functions.All(f =>
                    values.Functions.Any(g => g.Name == f.Name && g.Formals.Length == f.Arguments.Length)
                )
        );
        // Theorems about the model at these values, which may have given `where`, rest on the plain assumptions.
        foreach (var part in (claim.Admissible & model.Unsettled).Conjuncts)
            must.Prove(
                "the values are admissible",
                values.At(part),
                part.Symbols.Any(Point.IsEndemicCoordinate) ? where : True
            );
        foreach (var function in values.Functions)
            BeSmooth(must, function, statements);
    }

    /// <summary>
    /// A formula that is smooth on the closed orthant agrees near it with a function that is smooth everywhere. So it may
    /// have a pole, as x/(1 + x) has, if it is never given a negative argument.
    /// </summary>
    private void BeSmooth(Obligations must, ConcreteFunction function, object statements)
    {
        var formals = function.Formals.Select((_, k) => new Symbol($"$argument{k}")).ToArray();
        var body = function.Body.Substitute(
            function.Formals.Zip(formals).ToDictionary(p => p.First, p => (RationalFunction)p.Second)
        );
        var smooth = Domain.Of(body) & All(body.Atoms.Where(atom => !atom.Symbols.IsEmpty).Select(Smooth));
        const string Hypothesis = "the functions are smooth";
        if (must.Can(Hypothesis, smooth))
            return;
        must.Prove(Hypothesis, smooth, Sets.AllNonnegative(formals));
        var model = claim.Model;
        var signs = All(
            Uses(statements)
                .Where(use => use.Name == function.Name)
                .SelectMany(use => use.Arguments)
                .Select(Nonnegative)
        );
        must.Prove(Hypothesis, values.At(ForAll(model.States, model.StateRanges, signs)));
        if (model.States.Any(values.Values.ContainsKey))
            must.Prove(Hypothesis, values.At(model.StateRanges));
    }

    private static Formula Smooth(Atom atom) =>
        atom switch
        {
            ExpAtom => True,
            RootAtom or LogAtom or PowerAtom => Positive(atom.Arguments[0]),
            _ => False,
        };

    /// <summary>Each value of an unknown function that the model or the statements mention.</summary>
    private IEnumerable<FunctionAtom> Uses(object statements)
    {
        var model = claim.Model;
        RationalFunction[] equations = [.. model.Rates, .. model.Noises.SelectMany(noise => noise.Coefficients)];
        IEnumerable<RationalFunction> In(object item) =>
            item switch
            {
                RationalFunction value => [value],
                Point point => equations.Select(point.At),
                Universal law => In(law.Domain).Concat(In(law.Body)),
                Junction junction => junction.Parts.SelectMany(In),
                SignCondition condition => [condition.Value],
                _ => [],
            };
        object[] all = [equations, claim.Admissible, model.Unsettled, model.Region, statements];
        return Data.Contents(all).SelectMany(In).SelectMany(value => value.Atoms).OfType<FunctionAtom>().Distinct();
    }
}
