using EpiSymbolic.Algebra;

namespace EpiSymbolic.Facts;

/// <summary>A formula chosen for an unknown function.</summary>
internal sealed record ConcreteFunction(string Name, ImmutableArray<Symbol> Formals, RationalFunction Body);

/// <summary>Exact values for symbols, and a formula for each unknown function.</summary>
internal sealed record Witness(
    ImmutableSortedDictionary<Symbol, RationalFunction> Values,
    ImmutableArray<ConcreteFunction> Functions
)
{
    public static Witness Empty { get; } = new(ImmutableSortedDictionary<Symbol, RationalFunction>.Empty, []);

    /// <summary>One value of each unknown function that the formula mentions, under quantifiers too.</summary>
    public static ImmutableArray<FunctionAtom> FunctionsOf(Formula formula) =>
        [
            .. formula
                .Conjuncts.SelectMany(part => (part is Universal law ? law.Body : part).Conditions)
                .SelectMany(condition => condition.Value.Atoms)
                .OfType<FunctionAtom>()
                .DistinctBy(value => value.Name),
        ];

    /// <summary>Whether each value is a real number, and each function a formula in its own arguments.</summary>
    public bool IsReal =>
        Values.Values.All(value => value.Variables.All(Theory.IsNumber) && Constants.Sign(value) is not null)
        && Functions.DistinctBy(f => f.Name).Count() == Functions.Length
        && Functions.All(f =>
            f.Formals.Distinct().Count() == f.Formals.Length
            && f.Body.Symbols.All(f.Formals.Contains)
            && f.Body.Atoms.All(atom => atom is not FunctionAtom && (!atom.Symbols.IsEmpty || Theory.IsNumber(atom)))
        );

    /// <summary>Whether the formula holds here, given a way to prove its quantified parts.</summary>
    public bool Confirms(Formula formula, Func<Universal, bool> proves) =>
        IsReal && At(formula).Conjuncts.All(part => part is Universal law ? proves(law) : part.Evaluate() == true);

    /// <summary>The value here. Throws <see cref="DivideByZeroException"/> where there is none.</summary>
    public RationalFunction At(RationalFunction value) =>
        Functions.Aggregate(value, (v, f) => v.Substitute(f.Name, f.Formals, f.Body)).Substitute(Values);

    public Formula At(Formula formula) =>
        Functions.Aggregate(formula, (v, f) => v.Substitute(f.Name, f.Formals, f.Body)).Substitute(Values);

    /// <summary>The same functions, and the values of these symbols alone.</summary>
    public Witness Restricted(IEnumerable<Symbol> symbols) =>
        this with
        {
            Values = Values.RemoveRange(Values.Keys.Except(symbols)),
        };
}
