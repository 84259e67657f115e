namespace EpiSymbolic.Syntax;

/// <summary>What the readers accept. Each is far above real use, and docs/limits.md lists them.</summary>
internal static class InputLimits
{
    public const int FileBytes = 16 << 20;
    public const int Errors = 50;
    public const int Warnings = 200;
    public const int States = 2_000;
    public const int NameLength = 200;
    public const int Digits = 1_000;
    public const int DecimalExponent = 1_000;

    /// <summary>Brackets, signs and powers within one another.</summary>
    public const int Nesting = 100;

    /// <summary>The height of a formula's tree with every <c>let</c> written out. Code may recurse this deep.</summary>
    public const int Depth = 600;

    /// <summary>The nodes of a formula's tree with every <c>let</c> written out.</summary>
    public const int FormulaSize = 10_000_000;

    /// <summary>A numerical exponent, and the product of those that apply to one base.</summary>
    public const int Exponent = 100_000;

    /// <summary>Symbols read from a file or made by its families, macros and functions.</summary>
    public const int ReadingWork = 4_000_000;

    /// <summary>Elements of XML, or values of JSON, within one another.</summary>
    public const int DocumentDepth = 400;
}
