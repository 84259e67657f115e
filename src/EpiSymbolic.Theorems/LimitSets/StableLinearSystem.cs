namespace EpiSymbolic.Theorems;

/// <summary>A stable linear system has no solution that is bounded for all time but its equilibrium.</summary>
/// <param name="Forms">Linear functions y of the states, with y' = M (y - levels) on Ω.</param>
/// <param name="Eigenvalues">That M is stable.</param>
internal sealed record StableLinearSystem(
    Theorem Earlier,
    ImmutableArray<RationalFunction> Forms,
    ImmutableArray<RationalFunction> Levels,
    Theorem Eigenvalues
) : Narrowing(Earlier)
{
    public static Formula Obeyed(
        Model model,
        IReadOnlyList<RationalFunction> forms,
        IReadOnlyList<RationalFunction> levels,
        Matrix m
    ) =>
        All(
            forms.Select(
                (form, i) =>
                    Zero(model.Rate(form) - RationalFunction.Sum(forms.Select((y, j) => m[i, j] * (y - levels[j]))))
            )
        );

    protected override Enclosure Narrow(Obligations must, Enclosure set)
    {
        var (model, m) = (must.Model, must.Have<Abscissa>(Eigenvalues).Matrix);
        Abscissa.Have(must, Eigenvalues, m, Signs.Negative);
        Hold(
            "the system is linear, with constant coefficients",
            Forms.Length == m.Rows
                && Levels.Length == m.Rows
                && Forms.All(model.IsAffine)
                && !Levels.Concat(m.Entries).Any(model.HasStates)
        );
        set.Prove(
            must,
            "the functions obey that system",
            Domain.Of([.. Forms, .. Levels]) & Obeyed(model, Forms, Levels, m)
        );
        return Forms.Zip(Levels).Aggregate(set, (known, y) => known.Fix(model, y.First, y.Second));
    }
}
