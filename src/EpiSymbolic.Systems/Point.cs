using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Systems;

/// <summary>A point of a model's state space. <see cref="Model.PointAt"/> makes one.</summary>
/// <param name="Name"><c>dfe</c>, <c>endemic</c>, a name of the file, or empty for a tuple.</param>
/// <param name="Coordinates">One for each state.</param>
/// <param name="Guards">Where the point exists.</param>
internal sealed record Point(string Name, ImmutableArray<RationalFunction> Coordinates, Formula Guards)
{
    public const string DiseaseFreeName = "dfe",
        EndemicName = "endemic";

    public required Model Model { get; init; }

    /// <summary>What must also hold for the coordinates to be those of the point that the name stands for.</summary>
    public Formula Obligations { get; init; } = Formula.True;

    /// <summary>The points that the coordinates were written through, as in <c>point P = (endemic.S, 0)</c>.</summary>
    public ImmutableArray<Point> Through { get; init; } = [];

    /// <summary>What it was read from, which gives the point at other values of the parameters.</summary>
    public Expr? Source
    {
        get => field ?? (IsDiseaseFree || IsEndemic ? new BuiltinExpr(Name, []) : null);
        init;
    }

    public bool IsDiseaseFree => Name == DiseaseFreeName && !Model.Declares(Name);
    public bool IsEndemic => Name == EndemicName && !Model.Declares(Name);

    public static bool IsEndemicCoordinate(Symbol symbol) =>
        symbol.Name.StartsWith(EndemicName + ".", StringComparison.Ordinal);

    public Expr RequireSource() =>
        Source ?? throw new NoValueException($"It is not known how the point {this} moves with the parameters.");

    /// <summary>The value here. Throws <see cref="DivideByZeroException"/> where there is none.</summary>
    public RationalFunction At(RationalFunction value)
    {
        var here = CoordinatesOf(value.Symbols);
        return Model.Simplify(here.Count == 0 ? value : PowersAtZero.Substitute(value, here, Model), Guards);
    }

    public Matrix At(Matrix matrix) => matrix.Map(At);

    public Formula At(Formula formula) => formula.Substitute(CoordinatesOf(formula.Symbols));

    public bool Equals(Point? other) =>
        other is not null && Name == other.Name && Coordinates.SequenceEqual(other.Coordinates);

    public override int GetHashCode() => Coordinates.Aggregate(Name.Length, HashCode.Combine);

    public override string ToString() => Name.Length > 0 ? Name : $"({string.Join(", ", Coordinates)})";

    private Dictionary<Symbol, RationalFunction> CoordinatesOf(ImmutableArray<Symbol> symbols) =>
        symbols.Where(Model.IsState).ToDictionary(state => state, state => Coordinates[Model.IndexOf(state.Name)]);
}
