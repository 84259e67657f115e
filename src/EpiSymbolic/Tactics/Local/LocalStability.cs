using EpiSymbolic.Facts;
using EpiSymbolic.Systems;
using EpiSymbolic.Theorems;

namespace EpiSymbolic.Tactics;

/// <summary>Chooses among the theorems on local stability. In every setting here the point is an equilibrium.</summary>
internal sealed class LocalStability(ProofState proof, Point point)
{
    private const int LargestEasyBlock = 4,
        MostStatesForACentreManifold = 12;

    public Linearisation System => field ??= proof.Linearised(point);

    private Model Model => proof.Model;

    private CharacteristicPolynomial Polynomial => System.Polynomial;

    /// <summary>Asymptotically stable.</summary>
    public static Theorem? Attracts(ProofState proof, Point point, bool mayGoGlobal = true) =>
        point.IsEndemic
            ? proof.Sharpened(here => new LocalStability(here, point).Attracts(mayGoGlobal))
            : new LocalStability(proof, point).Attracts(mayGoGlobal);

    /// <summary>Unstable in Lyapunov's sense.</summary>
    public Theorem? Repels()
    {
        if (!IsAccessible())
            return null;
        return Instability(proof, EigenvalueSigns.ByThreshold(proof, System, Signs.Positive))
            ?? Attempts.First(
                () => Instability(proof, EigenvalueSigns.Unstable(proof, Polynomial)),
                () => OnTheCentreManifold(stable: false) ?? AtAWeakFocus(attracts: false)
            );
    }

    /// <summary>Not asymptotically stable.</summary>
    public Theorem? FailsToAttract()
    {
        if (!IsAccessible())
            return null;
        var neutral = new NeutralDirections(proof, System);
        return Attempts.First(
            () =>
                (
                    System.Rates.All(Model.IsAffine)
                        ? Instability(
                            proof,
                            proof.Quietly().By(new RouthHurwitz(Polynomial, Signs.Nonnegative, []))
                        )
                        : null
                ) ?? neutral.ByAConservedTotal(),
            () => proof.Weakened(Repels(), !new Stable(point)),
            neutral.ByALine,
            () => neutral.ByAFirstIntegral(new Stable(point))
        );
    }

    /// <summary>Stable in Lyapunov's sense.</summary>
    public Theorem? Holds()
    {
        var neutral = new NeutralDirections(proof, System);
        return Attempts.First(
            neutral.ByAPlane,
            () => proof.Weakened(Attracts(proof, point), !new Unstable(point)),
            () => neutral.ByAFirstIntegral(new Unstable(point)),
            () => System.Rates.All(Model.IsAffine) ? proof.By(new LinearOscillator(System)) : null
        );
    }

    /// <summary>Where the point may be asymptotically stable.</summary>
    public IEnumerable<Formula> WhereAttracting()
    {
        foreach (var direction in proof.Shows(!Polynomial.Critical) ? [] : Directions().Take(1))
            yield return Polynomial.Stable | direction.Attracting;
        yield return Polynomial.Stable;
        yield return Foci();
    }

    /// <summary>Where the point may be unstable, or else on the edge of stability.</summary>
    public IEnumerable<Formula> WhereRepelling(bool orNeutral)
    {
        foreach (
            var quantity in Polynomial
                .Factors.SelectMany(EigenvalueSigns.LikeliestFirst)
                .Select(q => q.Value.Value)
                .Distinct()
        )
        {
            if (!proof.Plainly(Formula.Nonnegative(quantity)))
                yield return System.Accessible & Formula.Negative(quantity);
        }
        foreach (var direction in Directions())
            yield return System.Accessible & direction.Repelling;
        yield return System.Accessible & (orNeutral ? !Polynomial.Stable : Foci());
    }

    public Theorem? Stability(ProofState here, Theorem? eigenvalues) =>
        eigenvalues is null ? null : here.By(new LinearStability(System, eigenvalues, ConfinementIfNeeded()));

    public Theorem? Instability(ProofState here, Theorem? eigenvalues) =>
        eigenvalues is null ? null : here.By(new LinearInstability(System, eigenvalues));

    private Theorem? Attracts(bool mayGoGlobal)
    {
        Theorem? ByIsolation() => mayGoGlobal ? Attraction.NearThePoint(proof, point) : null;
        Theorem? ByDiscs() => Stability(proof, EigenvalueSigns.ByDiscs(proof, System));
        Theorem? ByHurwitz() => Stability(proof, EigenvalueSigns.ByRouthHurwitz(proof, Polynomial));
        if (!proof.Proves(System.Smooth(1)))
            return ByIsolation() ?? NotSmooth();
        if (
            (
                EigenvalueSigns.ByThreshold(proof, System, Signs.Negative)
                ?? EigenvalueSigns.AsStated(proof, System.Jacobian)
            ) is
            { } structural
        )
            return Stability(proof, structural);
        var isEasy =
            Model.Parameters.IsEmpty || System.Jacobian.Blocks().All(block => block.Length <= LargestEasyBlock);
        var linear = isEasy
            ? Attempts.Within(0.6, ByHurwitz)
            : Attempts.First(ByDiscs, () => Attempts.Within(0.15, ByHurwitz));
        if (linear is not null || Attempts.Within(0.1, () => proof.Example(Polynomial.Unstable)) is not null)
            return linear;
        return Attempts.First(
            () => isEasy ? OnTheCentreManifold(stable: true) ?? ByDiscs() : null,
            () => AtAWeakFocus(attracts: true),
            ByIsolation,
            () => isEasy ? null : ByHurwitz() ?? OnTheCentreManifold(stable: true)
        );
    }

    /// <summary>Equations with a power of a state may end at the point.</summary>
    private Theorem? ConfinementIfNeeded() =>
        proof.Shows(point.At(Sets.Interior(Model.OnStates(Model.RatesDefined)))) ? null : proof.Confinement(point);

    private bool IsAccessible() => proof.Proves(System.Smooth(1) & System.Accessible) || NotSmooth() is not null;

    private Theorem? NotSmooth() =>
        proof.Stop<Theorem>(
            "Linearisation: the point was not shown to lie in the states' ranges, with the equations smooth around it."
        );

    private Formula Foci() =>
        Formula.Any(Polynomial.Factors.Where(factor => factor.Degree <= 3).Select(factor => factor.HasImaginaryPair));

    /// <summary>One reduction for each of the first few states along which the null vector may have a component.</summary>
    private IEnumerable<CentreDirection> Directions() =>
        Enumerable
            .Range(0, System.States.Length > MostStatesForACentreManifold ? 0 : System.States.Length)
            .OrderBy(k => !point.At(System.States[k]).IsZero)
            .Where(k => !CentreDirection.Adjugate(System.Eliminated, k, k).IsZero)
            .Take(2)
            .Select(k => new CentreDirection(System, k));

    /// <summary>By the eigenvalues where they decide, and by the centre manifold where one is 0.</summary>
    private Theorem? OnTheCentreManifold(bool stable)
    {
        var linear = stable ? Polynomial.Stable : Polynomial.Unstable;
        if (!proof.Proves(linear | Polynomial.Critical))
            return null;
        var confinement = stable ? proof.Confinement(point) : null;
        Theorem? Decided(ProofState here) =>
            stable
                ? Stability(here, EigenvalueSigns.ByRouthHurwitz(here, Polynomial))
                : Instability(here, here.By(new RouthHurwitz(Polynomial, Signs.Positive, [])));
        Theorem? Critical(ProofState here) =>
            Directions().FirstOf(direction => here.By(new CentreManifold(direction, confinement)));
        var singular = Formula.Any(Polynomial.Factors.Select(factor => Formula.Zero(factor.Coefficients[^1])));
        return stable && confinement is null
            ? null
            : proof.Either(linear, Decided, here => here.Using(singular, Critical));
    }

    /// <summary>The coordinates must be numbers. <c>endemic</c> has them if there is only one.</summary>
    private Theorem? AtAWeakFocus(bool attracts)
    {
        if (!proof.IsAnExample)
            return null;
        if (point.Coordinates.All(x => x.Symbols.IsEmpty))
            return proof.Try(new WeakFocus(System, attracts));
        return
            point.IsEndemic
            && Family.Endemic(Model).Find(proof, Formula.True) is { } member
            && proof.Try(new WeakFocus(proof.Linearised(member), attracts)) is { } focus
            ? proof.Try(new SamePoint(focus, point))
            : null;
    }
}
