namespace EpiSymbolic.Theorems;

/// <summary>
/// A set is forward invariant if the field is Lipschitz and points outwards on no face. A face that a strict inequality
/// leaves out is then not reached either, since the distance to it falls at most exponentially.
/// </summary>
internal sealed record Nagumo(Formula Set) : Rule
{
    public const string Inwards = "the flow points outwards on no face";

    public override Citation Source => Sources.Nagumo;

    public override Proposition Conclude(Obligations must)
    {
        var model = must.Model;
        var faces = model.OnStates(Set).Conjuncts;
        Hold("the set is given by equations and inequalities", faces.All(Sets.IsAFace));
        var flat = model.OnParameters(Set) & Sets.Closure(model, Sets.Polyhedron(model, Set));
        // A curved face must be smooth on both sides, or a solution could leave where its formula has a pole.
        RationalFunction[] values = [.. faces.SelectMany(face => face.Conditions).Select(face => face.Value)];
        must.Prove("the faces are smooth", Domain.Of(values) & Regularity.Of(model, values, 1), flat);
        var closure =
            flat & All(faces.Cast<SignCondition>().Select(face => face with { Signs = face.Signs | Signs.Zero }));
        var isFlatInvariant = IsCurvedAndTangent(must, closure);
        var within = Poles.Avoided(must, isFlatInvariant ? flat : closure, forever: false);
        must.Prove("the equations are Lipschitz", Regularity.OfRates(model, 0), within);
        foreach (var face in faces.Cast<SignCondition>())
            must.Prove(Inwards, Inward(model, face, isFlatInvariant), within & Beyond(model, face, isFlatInvariant));
        return new Invariant(Set);
    }

    /// <summary>
    /// On a flat face the flow may be tangent. On a curved one it must cross inwards, unless the flat faces hold by
    /// themselves and the flow turns back from beyond it, or keeps its value.
    /// </summary>
    private static Formula Inward(Model model, SignCondition face, bool isFlatInvariant)
    {
        var rate = model.Rate(Sets.Inward(face));
        return model.IsAffine(face.Value) || isFlatInvariant
            ? face.Signs == Signs.Zero
                ? Zero(rate)
                : face.Signs.Allows(Signs.Zero) || model.IsAffine(face.Value)
                    ? Nonnegative(rate)
                    : False
            : face.Signs == Signs.Zero
                ? False
                : Positive(rate);
    }

    private static Formula Beyond(Model model, SignCondition face, bool isFlatInvariant) =>
        model.IsAffine(face.Value) || !isFlatInvariant ? Zero(face.Value)
        : face.Signs == Signs.Zero ? True
        : Nonpositive(Sets.Inward(face));

    /// <summary>Which of the two arguments is used. Each is sound by itself.</summary>
    private bool IsCurvedAndTangent(Obligations must, Formula closure) =>
        must
            .Model.OnStates(Set)
            .Conditions.Any(face =>
                !must.Model.IsAffine(face.Value)
                && !must.Can(
                    Inwards,
                    Inward(must.Model, face, false),
                    closure & must.Model.RatesDefined & Zero(face.Value)
                )
            );
}
