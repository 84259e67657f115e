namespace EpiSymbolic.Theorems;

/// <summary>The largest real part of an eigenvalue of the matrix has one of these signs.</summary>
internal sealed record Abscissa(Matrix Matrix, Signs Signs) : Proposition
{
    /// <summary>That a premise gives the abscissa of this matrix one of these signs.</summary>
    public static void Have(Obligations must, Theorem premise, Matrix matrix, Signs signs)
    {
        var known = must.Have<Abscissa>(premise);
        Hold("the eigenvalues lie as needed", known.Matrix == matrix && known.Signs.Within(signs));
    }
}
