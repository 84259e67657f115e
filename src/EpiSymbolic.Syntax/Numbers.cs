using System.Globalization;
using System.Numerics;
using EpiSymbolic.Algebra;

namespace EpiSymbolic.Syntax;

/// <summary>Exact numbers to and from decimal notation.</summary>
internal static class Numbers
{
    /// <summary>Reads <c>2.5E-3</c> and the like, with any sign. Gives null for anything else.</summary>
    public static Expr? Parse(string text, Place place, DiagnosticLog log)
    {
        var unsigned = text.StartsWith('-') || text.StartsWith('+') ? text[1..] : text;
        var parts = unsigned.Split('e', 'E');
        var mantissa = parts[0].Split('.');
        var digits = string.Concat(mantissa);
        var power =
            parts.Length == 1 ? "0"
            : parts[1].StartsWith('-') || parts[1].StartsWith('+') ? parts[1][1..]
            : parts[1];
        if (parts.Length > 2 || mantissa.Length > 2 || !IsDigits(digits) || !IsDigits(power))
            return null;
        if (digits.Length > InputLimits.Digits)
            throw log.Failure(place, $"this number has more than the limit of {InputLimits.Digits:N0} digits");
        if (
            !int.TryParse(power, CultureInfo.InvariantCulture, out var exponent)
            || exponent > InputLimits.DecimalExponent
        )
            throw log.Failure(
                place,
                $"this number's power of ten is past the limit of {InputLimits.DecimalExponent:N0}"
            );
        exponent =
            (parts.Length > 1 && parts[1][0] == '-' ? -exponent : exponent)
            - (mantissa.Length > 1 ? mantissa[1].Length : 0);
        log.Spend((Math.Abs(exponent) + digits.Length) / 8, place);
        var unit = ((Rational)10).Pow(exponent);
        var number = new NumberExpr(BigInteger.Parse(digits, CultureInfo.InvariantCulture) * unit, unit)
        {
            Place = place,
        };
        return text[0] == '-' && !number.Value.IsZero ? new NegationExpr(number) { Place = place } : number;
    }

    /// <summary>A number with the digits that it was written with, or else as a fraction.</summary>
    public static string Write(NumberExpr number)
    {
        if (
            number.LastDigit is not { Sign: > 0 } unit
            || number.Value / unit is not { IsInteger: true } units
            || unit.ToString().TrimStart('1', '/').Any(c => c != '0')
        )
        {
            return number.Value.ToString();
        }
        var sign = units.Sign < 0 ? "-" : "";
        var digits = units.Abs().ToString();
        var places = unit.IsInteger
            ? 1 - unit.ToString().Length
            : unit.Denominator.ToString(CultureInfo.InvariantCulture).Length - 1;
        if (places == 0)
            return sign + digits;
        if (places < 0 || places - digits.Length > 5)
            return $"{sign}{digits[..1]}{(digits.Length > 1 ? "." : "")}{digits[1..]}e{digits.Length - 1 - places}";
        digits = digits.PadLeft(places + 1, '0');
        return $"{sign}{digits[..^places]}.{digits[^places..]}";
    }

    private static bool IsDigits(string text) => text.Length > 0 && text.All(char.IsAsciiDigit);
}
