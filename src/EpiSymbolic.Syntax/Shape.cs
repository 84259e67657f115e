namespace EpiSymbolic.Syntax;

/// <summary><c>Unknown</c> is the kind of a formula that already has an error, and fits everywhere.</summary>
internal enum ShapeKind
{
    Unknown,
    Scalar,
    Tuple,
    Matrix,
    Multiset,
}

/// <summary>The kind and size of a value. A size of 0 is not known until the model is analysed.</summary>
internal readonly record struct Shape(ShapeKind Kind, int Rows = 0, int Columns = 0)
{
    public static Shape Scalar => new(ShapeKind.Scalar);

    public bool Fits(Shape other) =>
        Kind == ShapeKind.Unknown
        || other.Kind == ShapeKind.Unknown
        || (Kind == other.Kind && Agree(Rows, other.Rows) && Agree(Columns, other.Columns));

    public static bool Agree(int size, int other) => size == 0 || other == 0 || size == other;

    public override string ToString() =>
        Kind switch
        {
            ShapeKind.Tuple => $"a point or tuple of {Rows} entries",
            ShapeKind.Matrix => Rows == 0 ? "a matrix" : $"a {Rows} by {Columns} matrix",
            ShapeKind.Multiset => "a multiset",
            _ => "a scalar",
        };
}
