using EpiSymbolic.Facts;

namespace EpiSymbolic.Systems;

/// <summary>A statement about a model, true or false at each choice of parameters and unknown functions.</summary>
internal abstract record Proposition : IDatum
{
    /// <summary>The statement that is never true.</summary>
    public static Proposition Absurd { get; } = new RealStatement(Formula.False);

    public static Proposition operator !(Proposition p) => p is Not denial ? denial.Denied : new Not(p);

    /// <summary>This statement if <paramref name="truth"/>, and else its negation.</summary>
    public Proposition Being(bool truth) => truth ? this : !this;

    /// <summary>A formula that, by the definition alone, gives the statement this truth value.</summary>
    public virtual Formula Sufficient(Model model, bool truth) => Formula.False;

    /// <summary>A formula that, by the definition alone, follows from this truth value.</summary>
    public virtual Formula Necessary(Model model, bool truth) => !Sufficient(model, !truth);
}

internal sealed record Not(Proposition Denied) : Proposition
{
    public override Formula Sufficient(Model model, bool truth) => Denied.Sufficient(model, !truth);

    public override Formula Necessary(Model model, bool truth) => Denied.Necessary(model, !truth);
}

/// <summary>A formula holds. Both it and its negation say that its values are defined.</summary>
internal sealed record RealStatement(Formula Holds) : Proposition
{
    public override Formula Sufficient(Model model, bool truth) => truth ? Holds : Complement(Holds);

    public override Formula Necessary(Model model, bool truth) => Sufficient(model, truth);

    private static Formula Complement(Formula formula) =>
        formula switch
        {
            SignCondition c => Formula.Sign(c.Value, c.Signs.Complement()),
            Conjunction all => Formula.Any(all.Parts.Select(Complement)),
            Disjunction any => Formula.All(any.Parts.Select(Complement)),
            _ => !formula,
        };
}

/// <summary>The body holds at every state of the domain.</summary>
internal sealed record Everywhere(Formula Domain, Formula Body) : Proposition
{
    public override Formula Sufficient(Model model, bool truth) =>
        truth ? Formula.ForAll(model.States, Domain, Body) : Formula.False;

    public override Formula Necessary(Model model, bool truth) => truth ? Sufficient(model, true) : Formula.True;
}

/// <summary>R0 - 1 has one of these signs, whatever formula R0 has.</summary>
internal sealed record SideOfThreshold(Signs Side) : Proposition;
