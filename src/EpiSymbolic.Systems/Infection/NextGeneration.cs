using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Systems;

/// <summary>
/// The next-generation matrix K = F V⁻¹ of van den Driessche and Watmough (2002), in the order of the infected
/// compartments. Only F and V are made at once; the rest is derived when asked for.
/// </summary>
internal sealed class NextGeneration
{
    private readonly Model model;
    private (RationalFunction, Formula)? radius;
    private double? foreseenTerms;

    private NextGeneration(Model model, Point point, Matrix f, Matrix v) =>
        (this.model, Point, F, V) = (model, point, f, v);

    /// <summary>The disease-free equilibrium; of a continuum on which F and V are constant, one member.</summary>
    public Point Point { get; }
    public Matrix F { get; }
    public Matrix V { get; }

    /// <summary>Where F and V are defined and V is not singular, given that the point exists.</summary>
    public Formula Guards =>
        field ??= model.Signs.Simplify(
            Formula.All([
                Domain.Of(F.Entries.Concat(V.Entries)),
                .. V.Blocks()
                    .Select(block => V.Submatrix(block, block))
                    .Where(block => !IsDominant(block))
                    .Select(block => Formula.Nonzero(block.Determinant())),
            ])
        );

    public Matrix VInverse => field ??= V.Inverse() ?? throw Singular();

    public Matrix K => field ??= Entering * (Factors.Infectivity * VInverse);

    /// <summary>
    /// The small-domain matrix of Diekmann, Heesterbeek and Roberts (2010): with F = C R of low rank, R V⁻¹ C has the
    /// nonzero eigenvalues of K.
    /// </summary>
    public Matrix SmallDomain => field ??= Factors.Infectivity * Residence;

    /// <summary>
    /// The largest eigenvalue of K, which is its spectral radius where <see cref="Obligations"/> hold.
    /// </summary>
    public RationalFunction R0 => Root.Value;

    /// <summary>Conditions on signs that make the Perron-Frobenius theorem apply.</summary>
    public Formula Obligations => field ??= Unproved(Root.Obligations);

    /// <summary>
    /// The polynomial whose largest root is R0: the characteristic polynomial of K without its zero roots.
    /// </summary>
    public MonicPolynomial Polynomial =>
        Root.Blocks.Aggregate(MonicPolynomial.One, (product, block) => product * block.Polynomial);

    /// <summary>
    /// The largest eigenvalue of each irreducible block of K, such as one strain's. R0 is their maximum.
    /// </summary>
    public ImmutableArray<RationalFunction> Parts => [.. Root.Blocks.Select(block => block.Value)];

    /// <summary>
    /// R0, with the absolute value of each lone eigenvalue whose sign is unknown, and the obligations that remain.
    /// </summary>
    public (RationalFunction Value, Formula Obligations) SpectralRadius =>
        radius ??=
            Obligations == Formula.True ? (R0, Formula.True)
            : Root.WithAbsoluteValues(Unproved) is var exact ? (exact.Value, Unproved(exact.Obligations))
            : default;

    /// <summary>Whether R0 multiplied out would be too long to read or to reason with.</summary>
    public bool IsUnwieldy => ForeseenTerms > 5000;

    /// <summary>The factor R of F = C R: how much each compartment infects, for each type of new infection.</summary>
    public Matrix Infectivity => Factors.Infectivity;

    /// <summary>V⁻¹ C: the time that each type of new infection spends in each compartment.</summary>
    public Matrix Residence => field ??= V.Solve(Entering) ?? throw Singular();

    /// <summary>F as C R, with one row of R for each set of proportional rows of F.</summary>
    private LowRank Factors => field ??= LowRank.Of(F, share => model.Holds(Formula.Nonpositive(share)));
    private Matrix Entering => Factors.Entering;
    private double ForeseenTerms => foreseenTerms ??= FormulaLength.OfProduct(Infectivity, Residence);

    private PerronRoot Root
    {
        get
        {
            Limits.CheckSize(ForeseenTerms, 0);
            return field ??= PerronRoot.Of(SmallDomain);
        }
    }

    public static NextGeneration? Of(Model model)
    {
        if ((model.DiseaseFree.Point ?? Family(model)) is not { } point || model.NewInfections.All(gain => gain.IsZero))
            return null;
        ImmutableArray<Symbol> infected = [.. model.Infected.Select(i => model.States[i])];
        try
        {
            if (
                model.Syntax.NewInfections.IsEmpty
                && point
                    .At(Model.Derivatives(model.NewInfections, [.. model.States.Except(infected)]))
                    .Entries.Any(slope => !slope.IsZero && !slope.Atoms.Any(atom => atom is FunctionAtom or PowerAtom))
            )
                throw new NoValueException(
                    "Infections arise even where nobody is infected, so the next-generation method does not apply."
                );
            var f = point.At(Model.Derivatives(model.NewInfections, infected));
            var v = point.At(
                Model.Derivatives(
                    [.. model.Infected.Select((i, k) => model.NewInfections[k] - model.Rates[i])],
                    infected
                )
            );
            return model.DiseaseFree.Point is null ? OnFamily(model, point, f, v) : new(model, point, f, v);
        }
        catch (DivideByZeroException)
        {
            throw new NoValueException("The equations have no derivative at the disease-free equilibrium.");
        }
    }

    /// <summary>Why a model has no next-generation matrix.</summary>
    public static NoValueException Missing(Model model) =>
        model.DiseaseFree.Point is null
            ? model.DiseaseFree.Missing
            : new("No new infections were found in the infected compartments' equations; give them in lines 'new'.");

    private static NoValueException Singular() =>
        new("The matrix V of transitions is singular: some infected never leave.");

    private static Point? Family(Model model) =>
        model.DiseaseFree is { Kind: DiseaseFreeKind.Continuum, Candidates: [var family] } ? family : null;

    /// <summary>
    /// A count of deaths or cases makes the equilibria a continuum, yet R0 is the same at all of them.
    /// </summary>
    private static NextGeneration? OnFamily(Model model, Point family, Matrix f, Matrix v)
    {
        var free = family.Coordinates.SelectMany(c => c.Symbols).Except(model.Parameters).ToHashSet();
        if (f.Entries.Concat(v.Entries).Any(entry => entry.Symbols.Any(free.Contains)))
            return null;
        // What only the chosen member needs must not narrow a claim to the values at which it exists.
        var isChoice = family.Guards.Conjuncts.ToLookup(guard => guard.Symbols.Any(free.Contains));
        return new[] { RationalFunction.Zero, RationalFunction.One }
            .Select(value => free.ToDictionary(x => x, _ => value))
            .Select(choice => family with
            {
                Name = "",
                Coordinates = [.. family.Coordinates.Select(c => c.Substitute(choice))],
                Guards = Formula.All(isChoice[false]),
                Obligations = (Formula.All(isChoice[true]) & family.Obligations).Substitute(choice),
            })
            .Where(member => member.Obligations != Formula.False)
            .Select(member => new NextGeneration(model, member, f, v))
            .FirstOrDefault();
    }

    /// <summary>
    /// A matrix with no positive entry off its diagonal and with positive column sums is a nonsingular M-matrix.
    /// </summary>
    private bool IsDominant(Matrix block)
    {
        var indices = Enumerable.Range(0, block.Rows);
        return indices.All(j =>
            model.Signs.Of(RationalFunction.Sum(indices.Select(i => block[i, j]))) == Signs.Positive
            && indices.All(i => i == j || model.Signs.Of(block[i, j])?.Within(Signs.Nonpositive) == true)
        );
    }

    private Formula Unproved(Formula obligations) =>
        IsPlainlyNonnegative()
            ? Formula.True
            : Formula.All(obligations.Conjuncts.Where(part => !model.Holds(part, Point.Guards & Guards)));

    private bool IsPlainlyNonnegative() =>
        F.Entries.All(entry => model.Signs.Of(entry)?.Within(Signs.Nonnegative) == true) && IsDominant(V);

    private sealed record LowRank(Matrix Entering, Matrix Infectivity)
    {
        public static LowRank Of(Matrix f, Func<RationalFunction, bool> isNegative)
        {
            var indices = Enumerable.Range(0, f.Rows);
            var groups = new List<List<int>>();
            foreach (var i in indices.Where(i => indices.Any(j => !f[i, j].IsZero)))
            {
                if (groups.Find(group => AreProportional(f, group[0], i)) is { } group)
                    group.Add(i);
                else
                    groups.Add([i]);
            }
            if (groups.Count == 0)
                groups.Add([0]);
            var rows = (
                from members in groups
                let share = members.Count == 1 ? 1 : Share(f, members)
                let divisor = members.Count > 1 && isNegative(share) ? -share : share
                select indices.Select(j => f[members[0], j] / divisor).ToArray()
            ).ToArray();
            RationalFunction Entry(int i, int g) =>
                !groups[g].Contains(i) ? 0
                : groups[g].Count == 1 ? 1
                : f[i, Lead(f, i)] / rows[g][Lead(f, i)];
            return new(new(f.Rows, groups.Count, Entry), new(groups.Count, f.Rows, (g, j) => rows[g][j]));
        }

        private static int Lead(Matrix f, int i) => Enumerable.Range(0, f.Columns).First(j => !f[i, j].IsZero);

        private static bool AreProportional(Matrix f, int a, int b) =>
            Lead(f, a) is var lead
            && lead == Lead(f, b)
            && Enumerable.Range(0, f.Columns).All(j => f[a, j] * f[b, lead] == f[b, j] * f[a, lead]);

        /// <summary>
        /// What sets the first row apart from the others, as p does among p β and (1 - p) β. It is never divided by.
        /// </summary>
        private static RationalFunction Share(Matrix f, List<int> group)
        {
            var leads = group.Select(i => f[i, Lead(f, i)].Numerator).ToArray();
            return (RationalFunction)leads[0] / leads.Aggregate(Algebra.Polynomial.Gcd);
        }
    }
}
