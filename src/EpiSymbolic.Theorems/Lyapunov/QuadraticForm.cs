namespace EpiSymbolic.Theorems;

/// <summary>
/// Sylvester's criterion: -d·Q d is at most 0 if the leading principal minors of the symmetric matrix Q are positive,
/// the last perhaps 0. Both d and Q may depend on the states.
/// </summary>
internal sealed record QuadraticForm(
    Formula Set,
    RationalFunction Value,
    Elimination Elimination,
    ImmutableArray<RationalFunction> Vector,
    Matrix Form
) : Rule
{
    public override Citation Source => Sources.Gantmacher;

    public override Proposition Conclude(Obligations must)
    {
        Elimination.Check(must);
        Hold("the matrix is symmetric", Form.Rows == Vector.Length && Form == Form.Transpose());
        must.Prove("the form is defined", Domain.Of([Value, .. Vector, .. Form.Entries]), Set);
        var terms = Vector.SelectMany((a, i) => Vector.Select((b, j) => a * Form[i, j] * b));
        Hold("the value is minus the form", Elimination[RationalFunction.Sum(terms.Append(Value)).Numerator].IsZero);
        var minors = Metzler.LeadingMinors(Form);
        must.Prove(
            "the minors are positive",
            All(minors.Select((minor, k) => k == minors.Length - 1 ? Nonnegative(minor) : Positive(minor))),
            Set
        );
        return new Everywhere(Set, Nonpositive(Value));
    }
}
