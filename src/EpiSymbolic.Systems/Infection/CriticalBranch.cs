using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using static EpiSymbolic.Algebra.RationalFunction;

namespace EpiSymbolic.Systems;

/// <summary>
/// The equilibria dfe + s w + s² h + ... that leave the disease-free one where R0 = 1. With v the left null vector,
/// v·f = 0 reads b (p - p*) + a s / 2 + c s² + ... = 0, in the letters of Castillo-Chavez and Song (2004). The null
/// vectors come from the small-domain matrix K = R V⁻¹ C, where F = C R: one of its types is given the weight 1, and
/// R0 = 1 is then that type's reproduction number being 1 (Roberts and Heesterbeek 2003).
/// </summary>
internal sealed class CriticalBranch
{
    private readonly Model model;
    private readonly NextGeneration next;
    private readonly int type;
    private readonly int[] otherTypes;
    private readonly Matrix others;
    private readonly Matrix rightTypes,
        leftTypes;

    private CriticalBranch(Model model, NextGeneration next, int type)
    {
        (this.model, this.next, this.type) = (model, next, type);
        var k = next.SmallDomain;
        otherTypes = [.. Enumerable.Range(0, k.Rows).Where(other => other != type)];
        others = Matrix.Identity(otherTypes.Length) - k.Submatrix(otherTypes, otherTypes);
        rightTypes = Weights(others, k.Submatrix(otherTypes, [type]), 1);
        leftTypes = Weights(others.Transpose(), k.Transpose().Submatrix(otherTypes, [type]), 1).Transpose();
        TypeNumber = (k * rightTypes)[type, 0];
    }

    /// <summary>R0 itself where F has rank one.</summary>
    public RationalFunction TypeNumber { get; }

    /// <summary>The other types do not sustain the infection by themselves.</summary>
    public Formula OthersFade => Metzler.Abscissa(-others, Signs.Negative);

    /// <summary>The right null vector w, over all states.</summary>
    public IReadOnlyList<RationalFunction> Right => field ??= Extended(Normalised(next.Residence * rightTypes), null);

    /// <summary>The left null vector v, which is 0 at the uninfected states.</summary>
    public IReadOnlyList<RationalFunction> Left =>
        field ??= Spread(
            Normalised(next.V.Transpose().Solve((leftTypes * next.Infectivity).Transpose())!),
            model.Infected
        );

    /// <summary>v·D²f(w, w).</summary>
    public RationalFunction A => field ??= Projected(Right, Right);

    /// <summary>v·D²f(w, h) + v·D³f(w, w, w) / 6, which decides where a is 0.</summary>
    public RationalFunction C => field ??= Projected(Right, Curvature()) + Projected(Right, Right, Right) / 6;

    /// <summary>
    /// The theorem's hypotheses: the branch is the only one, and its infected components are not negative.
    /// </summary>
    public Formula IsRegular =>
        field ??= Formula.All([
            next.Point.At(Regularity.OfRates(model, 2)),
            .. Jacobian.Submatrix(model.Infected, Uninfected).Entries.Select(Formula.Zero),
            .. Rest.Matrix.Blocks().Select(block => Formula.Nonzero(Rest.Matrix.Submatrix(block, block).Determinant())),
            .. model.Infected.Select(i => Formula.Nonnegative(Right[i])),
            Formula.Positive((leftTypes * rightTypes)[0, 0]),
        ]);

    private Matrix Jacobian => model.JacobianAt(next.Point);
    private int[] Uninfected => field ??= [.. Enumerable.Range(0, model.States.Length).Except(model.Infected)];
    private UninfectedRows Rest => field ??= new(model, Jacobian, Uninfected);

    /// <summary>Enough branches that one of them is critical wherever R0 = 1 is a simple eigenvalue.</summary>
    public static ImmutableArray<CriticalBranch> Of(Model model)
    {
        var next = model.NextGeneration ?? throw NextGeneration.Missing(model);
        var k = next.SmallDomain;
        bool IsIrreducible(ImmutableArray<int> block) =>
            block.Length == 1
            || k.Submatrix(block, block)
                .Entries.All(entry =>
                    entry.IsZero || model.Holds(Formula.Positive(entry), next.Point.Guards & next.Guards)
                );
        return
        [
            .. k.Blocks()
                .SelectMany(block => IsIrreducible(block) ? block[..1] : block)
                .Select(type => new CriticalBranch(model, next, type)),
        ];
    }

    /// <summary>Those that the parameter moves through the threshold.</summary>
    /// <exception cref="NoValueException">There is none, or R0 may only touch 1.</exception>
    public static ImmutableArray<CriticalBranch> Of(Model model, Symbol parameter)
    {
        // An example has a number for the parameter, at which no derivative by it could be taken.
        if (!model.Parameters.Contains(parameter))
            throw new NoValueException($"The direction of a branch is found with {parameter} as a symbol.");
        var branches = Of(model).RemoveAll(branch => !branch.TypeNumber.DependsOn(parameter));
        if (branches.IsEmpty)
            throw new NoValueException(
                $"The reproduction number does not depend on {parameter}, so no value of it is a threshold."
            );
        return branches.All(branch => branch.Crosses(parameter))
            ? branches
            : throw new NoValueException($"As {parameter} varies, R0 reaches 1 but is not shown to cross it.");
    }

    /// <summary>
    /// R0 = 1 through this type, leaving out where an equation that is linear in the parameter has lost it. The slope
    /// of any other may be 0 where R0 does pass through 1.
    /// </summary>
    public Formula IsCritical(Symbol parameter) =>
        OthersFade
        & Formula.Zero(TypeNumber - 1)
        & (CriticalValue(parameter) is null ? Formula.True : Formula.Nonzero(TypeNumber.Derivative(parameter)));

    /// <summary>Whether R0 has a slope in the parameter at some value where it is 1, or inflects at all of them.</summary>
    private bool Crosses(Symbol parameter)
    {
        if (CriticalValue(parameter) is not null)
            return true;
        var (slope, critical) = (TypeNumber.Derivative(parameter), Formula.Zero(TypeNumber - 1));
        var bend = slope.Derivative(parameter);
        return model.Prover.Find(model.Admissible & critical & Formula.Nonzero(slope), simplest: false) is not null
            || model.Holds(Formula.Zero(bend) & Formula.Nonzero(bend.Derivative(parameter)), critical);
    }

    /// <summary>v·(dJ/dp) w, with the disease-free equilibrium moving too.</summary>
    public RationalFunction B(Symbol parameter) =>
        Sum(
            from i in model.Infected
            from j in model.Infected
            select Left[i] * Jacobian[i, j].Derivative(parameter) * Right[j]
        );

    /// <summary>The value p* at which R0 = 1, if the equation is linear in the parameter.</summary>
    public RationalFunction? CriticalValue(Symbol parameter) =>
        (TypeNumber - 1).Numerator.Coefficients(parameter) is [var constant, var slope]
        && !TypeNumber.Atoms.Any(atom => atom.Symbols.Contains(parameter))
            ? -(RationalFunction)constant / slope
            : null;

    /// <summary>A coefficient with p* put in, where there is a formula for that.</summary>
    public RationalFunction AtThreshold(RationalFunction value, Symbol parameter) =>
        CriticalValue(parameter) is { } critical ? value.Substitute(parameter, critical) : value;

    /// <summary>
    /// A column over the types: a given weight for this one, and for the others the solution of a system.
    /// </summary>
    private Matrix Weights(Matrix system, Matrix source, RationalFunction own)
    {
        var solved =
            otherTypes.Length == 0
                ? source
                : system.Solve(source)
                    ?? throw new NoValueException(
                        "Several strains have the same reproduction number, "
                            + "so no single branch leaves the disease-free equilibrium."
                    );
        var all = Spread(solved, otherTypes);
        return new(otherTypes.Length + 1, 1, (i, _) => i == type ? own : all[i]);
    }

    /// <summary>A positive multiple of a column: with 1 for the positive entry that makes it shortest.</summary>
    private Matrix Normalised(Matrix column)
    {
        RationalFunction[] plain = [.. column.Entries.Where(entry => model.Signs.Of(entry) == Signs.Positive)];
        var positive = plain.Length > 0 ? plain : column.Entries.Where(IsPositive);
        return positive
            .Select(entry => column * (1 / entry))
            .DefaultIfEmpty(column)
            .MinBy(scaled => scaled.Entries.Sum(entry => entry.Numerator.TermCount + 2 * entry.Denominator.TermCount))!;
    }

    private bool IsPositive(RationalFunction value) =>
        !value.IsZero && model.Holds(Formula.Positive(value), next.Point.Guards & next.Guards);

    private RationalFunction[] Spread(Matrix column, IReadOnlyList<int> places)
    {
        var all = Enumerable.Repeat(Zero, model.States.Length).ToArray();
        foreach (var (k, place) in places.Index())
            all[place] = column[k, 0];
        return all;
    }

    /// <summary>The solution of J x + source = 0 that has these infected components.</summary>
    private RationalFunction[] Extended(Matrix infected, IReadOnlyList<RationalFunction>? source) =>
        [.. Spread(infected, model.Infected).Zip(Spread(Rest.Solve(infected, source), Uninfected), (a, b) => a + b)];

    /// <summary>h, with J h + D²f(w, w) / 2 = 0. That has a solution where a is 0.</summary>
    private RationalFunction[] Curvature()
    {
        RationalFunction[] source = [.. model.Rates.Select(f => Derivative(f, [Right, Right]) / 2)];
        var direct = next.V.Solve(new(model.Infected.Length, 1, (k, _) => source[model.Infected[k]]))!;
        var types = Weights(others, (next.Infectivity * direct).Submatrix(otherTypes, [0]), 0);
        return Extended(direct + next.Residence * types, source);
    }

    private RationalFunction Projected(params IReadOnlyList<RationalFunction>[] directions) =>
        Sum(model.Infected.Where(i => !Left[i].IsZero).Select(i => Left[i] * Derivative(model.Rates[i], directions)));

    private RationalFunction Derivative(RationalFunction f, IReadOnlyList<RationalFunction>[] directions) =>
        directions is [var first, .. var rest]
            ? Sum(
                model
                    .States.Zip(first)
                    .Where(x => f.DependsOn(x.First) && !x.Second.IsZero)
                    .Select(x => x.Second * Derivative(f.Derivative(x.First), rest))
            )
            : next.Point.At(f);
}
