using System.Numerics;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Tests.Soundness;

/// <summary>
/// What floating point says of statements at one set of parameter values. Whatever it cannot tell is unknown.
/// </summary>
internal sealed class Judge(World world, Expr? at, Random random, bool simulates)
{
    private const int StatesTried = 12,
        OrbitsTried = 2;

    /// <summary>Whether solutions are followed for fewer steps, which leaves more of them unclear.</summary>
    public bool IsBrief { get; init; }

    private Reading Reading => world.Model.Reading;
    private ModelSyntax Syntax => Reading.Syntax;

    public static Truth Not(Truth truth) =>
        truth switch
        {
            Truth.True => Truth.False,
            Truth.False => Truth.True,
            _ => Truth.Unknown,
        };

    /// <summary>
    /// A value in the range: now and then a closed end, else spread over some decades on either side of 1.
    /// </summary>
    public static double Draw(Bounds range, Random random, double decades)
    {
        var size = Math.Pow(10, decades * (2 * random.NextDouble() - 1));
        return (range.Lower?.ToDouble(), range.Upper?.ToDouble(), random.Next(12)) switch
        {
            ({ } lower, _, 0) when range.IncludesLower => lower,
            (_, { } upper, 1) when range.IncludesUpper => upper,
            ({ } lower, { } upper, _) => lower + (upper - lower) * size / (1 + size),
            ({ } lower, null, _) => lower + size,
            (null, { } upper, _) => upper - size,
            (_, _, var die) => die % 2 == 0 ? size : -size,
        };
    }

    public Approximation[] DrawState(double decades) =>
        World.Exactly(Syntax.States.Select(state => Draw(state.Range, random, decades)));

    /// <summary>A state in the region, on its equations if it has any; null if none was hit.</summary>
    public Approximation[]? DrawInRegion(bool isPositive = false) =>
        Enumerable
            .Range(0, 30)
            .Select(k => world.Model.Constraints.Aggregate(DrawState(k % 2 == 0 ? 2 : 0.7), Onto))
            .FirstOrDefault(x => world.InRegion(x) >= Truth.Tie && (!isPositive || x.All(value => value.Value > 0)));

    public Truth Of(Statement statement, Approximation[]? x) =>
        statement switch
        {
            Relation relation => World.All(relation.Comparisons.Select((comparison, k) => Link(relation, k, x))),
            PredicateCall { Negated: true } call => Not(Of(call, x, call.Arguments.LastOrDefault())),
            _ => Of((PredicateCall)statement, x, ((PredicateCall)statement).Arguments.LastOrDefault()),
        };

    public Approximation[] Values(Expr e, Approximation[]? x) =>
        e is BuiltinExpr { Name: "unstable_dimension" }
            ?
            [
                Eigenvalues(at is null ? x : Point(at)) is { } values && values.All(v => v.Sign != 0)
                    ? new(values.Count(v => v.Sign > 0), 0)
                    : Approximation.Unknown,
            ]
            : world.Run(world.Model.For(e, () => new Formulas(Reading.At(Reading.Read(e), at).Entries)), x);

    private static Truth When(bool isTrue, bool isFalse) =>
        isTrue ? Truth.True
        : isFalse ? Truth.False
        : Truth.Unknown;

    private static Truth FalseIf(bool isFalse) => When(false, isFalse);

    /// <summary>Numbers that plainly differ do not tie just because one of them has a wide error bound.</summary>
    private static Approximation Gap(Approximation a, Approximation b) =>
        new Approximation(a.Value - b.Value, a.Error + b.Error) is var gap
        && (gap.ClearSign != 0 || a.Value * b.Value == 0 || Math.Abs(gap.Value) < 1e-3 * Math.Abs(b.Value))
            ? gap
            : Approximation.Unknown;

    private Truth Link(Relation relation, int k, Approximation[]? x)
    {
        var (comparison, right) = (relation.Comparisons[k], relation.Operands[k + 1]);
        Approximation[] gaps = [.. Values(relation.Operands[k], x).Zip(Values(right, x), Gap)];
        if (!gaps.All(gap => gap.IsKnown))
            return Truth.Unknown;
        if (comparison != Comparison.Approximately)
            return comparison == Comparison.NotEqual
                ? gaps.Max(gap => World.Compare(gap, comparison))
                : World.All(gaps.Select(gap => World.Compare(gap, comparison)));
        var units = (right is TupleExpr tuple ? tuple.Items : [right]).Select(item =>
            ((item as NegationExpr)?.Operand ?? item) as NumberExpr
        );
        return World.All(
            gaps.Zip(units, (gap, number) =>
                number?.LastDigit is { } unit
                    ? World.Compare(gap with { Value = Math.Abs(gap.Value) - unit.ToDouble() }, Comparison.Less)
                    : Truth.Unknown
            )
        );
    }

    private Approximation[] Point(Expr p) =>
        world.Run(
            world.Model.For(Syntax.States[0], () => new Dictionary<Expr, Formulas>()) is var compiled
            && compiled.TryGetValue(p, out var known)
                ? known
                : compiled[p] = new(Reading.Read(p).Entries)
        );

    private Truth Of(PredicateCall call, Approximation[]? x, Expr? p)
    {
        var isEndemic = p is BuiltinExpr { Name: "endemic" };
        var isExhaustive = () => world.IsModerate && !world.MetADoubtfulOne;
        return call.Name switch
        {
            "equilibrium" => IsAtRest(Point(p!)),
            "exists" when isEndemic => When(world.Endemics.Count > 0, isExhaustive()),
            "unique" when isEndemic => When(
                world.Endemics.Count == 1 && isExhaustive(),
                world.Endemics.Count > 1 || (world.Endemics.Count == 0 && isExhaustive())
            ),
            "exists" when p is BuiltinExpr => When(world.DiseaseFrees.Count > 0, false),
            "unique" when p is BuiltinExpr => FalseIf(world.DiseaseFrees.Count > 1),
            "stable" => IsAtRest(Point(p!)) == Truth.False ? Truth.False : IsStable(Point(p!)),
            "unstable" => IsAtRest(Point(p!)) == Truth.False ? Truth.False : Not(IsStable(Point(p!))),
            "hopf" => FalseIf(Eigenvalues(Point(p!))?.All(v => v.Sign != 0) == true),
            "globally_stable" when isEndemic && world.Endemics.Count != 1 => FalseIf(
                world.Endemics.Count > 1 || isExhaustive()
            ),
            "globally_stable" => FalseIf(FailsToAttract(isEndemic ? world.Endemics[0] : Point(p!), isEndemic)),
            "lyapunov" => FalseIf(FailsAsLyapunov(call.Arguments[0], Point(p!), isEndemic, x)),
            "positive" or "invariant" => FalseIf(Leaks(call, x) || ReachesAPole(call)),
            "bounded" => FalseIf(
                Orbits(() => DrawState(1)).Any(orbit => orbit is { Fate: Fate.Escapes, StaysInRange: true })
            ),
            "no_cycles" => FalseIf(
                Orbits(() => DrawInRegion()).Any(orbit => orbit is { Fate: Fate.Cycles, EndsInRegion: true })
            ),
            "persistent" => FalseIf(
                (world.DiseaseFree is { } dfe && Syntax.Region.IsEmpty && AttractsPositiveStates(dfe))
                    || Orbits(() => DrawInRegion(isPositive: true)).Any(DiesOut)
            ),
            _ => throw new NotSupportedException(),
        };
    }

    private bool AttractsPositiveStates(Approximation[] p) =>
        IsLinearlyStable(p) == Truth.True
        && p.All(x => x.Value >= 0)
        && world.InRange([.. p.Select(x => x with { Value = x.Value + 1e-9 })]) == Truth.True;

    /// <summary>It rests with no infected or a negative total, or all is nearly gone and still shrinks.</summary>
    private bool DiesOut(Orbit orbit) =>
        (orbit.Fate == Fate.Rests && world.Model.Infected.All(i => Math.Abs(orbit.End[i]) < 1e-30))
        || (orbit.Fate == Fate.Rests && world.Model.Infected.Sum(i => orbit.End[i]) < -1e-6)
        || (
            orbit.End.All(x => Math.Abs(x) < 1e-9)
            && Eigenvalues(World.Exactly(orbit.End))?.All(value => value.Sign < 0) == true
        );

    private Truth IsAtRest(Approximation[] p) =>
        World.All(world.Run(world.Model.Rates, p).Select(rate => World.Compare(rate, Comparison.Equal)));

    /// <summary>Each eigenvalue with the clear sign of its real part, and its eigenvector if it is real.</summary>
    private (int Sign, double[]? Vector)[]? Eigenvalues(Approximation[]? p)
    {
        if (p is null || world.Run(world.Model.Jacobian, p) is var entries && !entries.All(entry => entry.IsKnown))
            return null;
        var jacobian = world.Square(world.Model.Jacobian, p);
        var (evd, margin) = (jacobian.Evd(), 1e-5 * jacobian.InfinityNorm() + 1e4 * entries.Max(entry => entry.Error));
        return
        [
            .. evd.EigenValues.Select(
                (Complex value, int k) =>
                    (
                        Math.Abs(value.Real) > margin ? Math.Sign(value.Real) : 0,
                        value.Imaginary == 0 ? evd.EigenVectors.Column(k).ToArray() : null
                    )
            ),
        ];
    }

    private Truth IsStable(Approximation[] p) =>
        IsLinearlyStable(p) is var linear && linear == Truth.Unknown && IsLeftAcrossAnEquality(p)
            ? Truth.False
            : linear;

    /// <summary>
    /// Whether a solution that starts on the region's equalities, very near the point, crosses them at once and comes
    /// to rest elsewhere. The Jacobian cannot tell that.
    /// </summary>
    private bool IsLeftAcrossAnEquality(Approximation[] p)
    {
        if (world.Model.Constraints is not [var level] || !simulates || IsAtRest(p) < Truth.Tie)
            return false;
        var across = new Formulas([level, Reading.Rate(level)]);
        double[] point = [.. p.Select(x => x.Value)];
        bool EndsElsewhere(Approximation[] x) =>
            Orbit.From(world, [.. x.Select(value => value.Value)]) is { Fate: Fate.Rests } orbit
            && Orbit.Distance(orbit.End, point) > 0.1;
        return world.IsModerate
            && Enumerable
                .Range(0, StatesTried)
                .Select(_ => Onto(World.Exactly(point.Select(x => x + 1e-7 * (2 * random.NextDouble() - 1))), level))
                .Where(x => Orbit.Distance([.. x.Select(value => value.Value)], point) < 1e-4)
                .Where(x => world.InRange(x) >= Truth.Tie)
                .Where(x => world.Run(across, x) is [{ ClearSign: 0, IsKnown: true }, { ClearSign: not 0 }])
                .Take(1)
                .Any(EndsElsewhere);
    }

    /// <summary>Growth counts only in a direction that the states' ranges allow.</summary>
    private Truth IsLinearlyStable(Approximation[] p)
    {
        if (IsAtRest(p) < Truth.Tie || world.InRange(p) < Truth.Tie || Eigenvalues(p) is not { } values)
            return Truth.Unknown;
        bool IsOpen(double[] direction, int side) =>
            world.InRange([.. p.Zip(direction, (x, d) => new Approximation(x.Value + side * 1e-6 * d, 1e-19))])
            >= Truth.Tie;
        var isInterior = IsOpen([.. p.Select(_ => 1.0)], 1) && IsOpen([.. p.Select(_ => 1.0)], -1);
        return When(
            values.All(v => v.Sign < 0),
            world.Model.Constraints.Length == 0
                && values.Any(v => v.Sign > 0 && (isInterior || (v.Vector is { } d && (IsOpen(d, 1) || IsOpen(d, -1)))))
        );
    }

    private IEnumerable<Orbit> Orbits(Func<Approximation[]?> start) =>
        Enumerable
            .Range(0, simulates && world.IsModerate ? OrbitsTried : 0)
            .Select(_ => start())
            .OfType<Approximation[]>()
            .Where(x => !IsAtRiskFromRounding(x))
            .Select(x => Orbit.From(world, [.. x.Select(value => value.Value)], Orbit.MostSteps / (IsBrief ? 4 : 1)));

    /// <summary>Whether it starts on a curved equality and along it. Rounding could then carry it off.</summary>
    private bool IsAtRiskFromRounding(Approximation[] x) =>
        world.Model.Constraints.Any(level =>
            Reading.States.Where(level.Names.Contains).Select(level.Derivative).Any(slope => slope.Names.Count > 0)
            && world.Run(new([Reading.Rate(level)]), x)[0].ClearSign == 0
        );

    private bool FailsToAttract(Approximation[] p, bool isEndemic)
    {
        if (!p.All(value => value.IsKnown))
            return false;
        double[] target = [.. p.Select(value => value.Value)];
        return IsAtRest(p) == Truth.False
            || IsStable(p) == Truth.False
            || world.Endemics.Any(other => Orbit.Distance([.. other.Select(value => value.Value)], target) > 1e-4)
            || Orbits(() => DrawInRegion(isEndemic))
                .Any(orbit =>
                    orbit.Fate is Fate.Cycles or Fate.Escapes or Fate.Breaks
                    || (
                        orbit.Fate == Fate.Rests
                        && Orbit.Distance(orbit.End, target) > 1e-2
                        && orbit.End.All(value => !isEndemic || value > 1e-100)
                    )
                );
    }

    private bool FailsAsLyapunov(Expr v, Approximation[] p, bool isEndemic, Approximation[]? hint)
    {
        var formulas = world.Model.For(v, () =>
            Reading.Scalar(v) is var node ? new Formulas([node, Reading.Rate(node)]) : null!
        );
        return IsAtRest(p) == Truth.False
            || world.Run(formulas, p)[0].ClearSign != 0
            || Enumerable
                .Range(0, StatesTried)
                .Select(_ => DrawInRegion(isEndemic))
                .Prepend(hint)
                .OfType<Approximation[]>()
                .Any(x =>
                    world.Run(formulas, x) is [{ IsKnown: true } value, var rate]
                    && (value.ClearSign < 0 || rate.ClearSign > 0)
                );
    }

    /// <summary>Whether the flow points outwards somewhere on the boundary of the set.</summary>
    private bool Leaks(PredicateCall call, Approximation[]? hint)
    {
        var faces = world.Model.For(call, () =>
            Faces(call)
                .Select(face =>
                    (face.Level, face.Comparison, Formulas: new Formulas([face.Level, Reading.Rate(face.Level)]))
                )
                .ToArray()
        );
        bool IsInside(Approximation[] x, Node level) =>
            world.Run(world.Model.Rates, x).All(rate => rate.IsKnown)
            && faces.All(face =>
                face.Level == level || World.Compare(world.Run(face.Formulas, x)[0], face.Comparison) >= Truth.Tie
            );
        return faces.Any(face =>
            Enumerable
                .Range(0, StatesTried)
                .Select(_ => Onto(DrawState(2), face.Level))
                .Prepend(hint)
                .OfType<Approximation[]>()
                .Any(x =>
                    world.Run(face.Formulas, x) is [{ ClearSign: 0, IsKnown: true }, var rate]
                    && IsInside(x, face.Level)
                    && World.Compare(rate, Closed(face.Comparison)) == Truth.False
                )
        );
    }

    /// <summary>Whether a solution that starts in the set ends at a pole, and so leaves every set.</summary>
    private bool ReachesAPole(PredicateCall call) =>
        Reading.Rates.Any(rate => rate.Divisors.Any())
        && Orbits(() =>
                Enumerable
                    .Range(0, StatesTried)
                    .Select(_ => DrawState(1))
                    .FirstOrDefault(x => world.InRegion(x, call.Set.IsDefault ? [] : call.Set) == Truth.True)
            )
            .Any(orbit => orbit.Fate == Fate.Breaks);

    private static Comparison Closed(Comparison comparison) =>
        comparison switch
        {
            Comparison.Less => Comparison.LessOrEqual,
            Comparison.Greater => Comparison.GreaterOrEqual,
            _ => comparison,
        };

    private IEnumerable<(Node Level, Comparison Comparison)> Faces(PredicateCall call)
    {
        foreach (var state in Syntax.States)
        {
            if (state.Range.Lower is { } lower)
                yield return (Node.Variable(state.Name) - lower.ToDouble(), Comparison.GreaterOrEqual);
            if (state.Range.Upper is { } upper)
                yield return (Node.Variable(state.Name) - upper.ToDouble(), Comparison.LessOrEqual);
        }
        foreach (var link in world.Model.Links(call.Set.IsDefault ? [] : call.Set))
            yield return link;
    }

    /// <summary>Moves one state, by Newton's method, until the formula is 0.</summary>
    private Approximation[] Onto(Approximation[] x, Node level)
    {
        if (Reading.States.Index().Where(state => level.Names.Contains(state.Item)).ToArray() is not [_, ..] movable)
            return x;
        var (i, name) = movable[random.Next(movable.Length)];
        var formulas = new Formulas([level, level.Derivative(name)]);
        for (
            var iteration = 0;
            iteration < 8 && world.Run(formulas, x) is [var value, var slope] && value.Value != 0;
            iteration++
        )
            x[i] = Approximation.Rounded(x[i].Value - value.Value / slope.Value);
        return x;
    }
}
