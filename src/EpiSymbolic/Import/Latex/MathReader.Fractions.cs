using EpiSymbolic.Syntax;

namespace EpiSymbolic.Import.Latex;

// Fractions, some of which are derivatives.
internal sealed partial class MathReader
{
    private void ReadFraction(List<TexToken> top, List<TexToken> bottom, Place place)
    {
        static List<TexToken> Ordinary(List<TexToken> part) =>
            part.ConvertAll(t => t.Text is @"\partial" or "∂" ? t with { Text = "d" } : t);
        var isPartial = top.Exists(token => token.Text is @"\partial" or "∂");
        var (numerator, denominator) = (Inner(Ordinary(top)), Inner(Ordinary(bottom)));
        // A small delta is a common slip for the round d.
        if (numerator is [{ Text: "delta" }, _, ..] && denominator is [{ Text: "delta" }, { Text: "t" }])
            (numerator[0], denominator[0]) = (Name("d", place), Name("d", place));
        if (
            AfterDifferential(numerator) is { } operand
            && AfterDifferential(denominator) is [{ IsName: true } variable, .. var order]
            && (
                isPartial
                || variable.Text == "t"
                || input.NextVisible("&", @"\,", @"\;").Text == "="
                || (operand.Count == 0 && variable.Text == "tau")
            )
        )
        {
            ReadDerivative(operand, variable, order, isPartial, place);
            return;
        }
        if (isPartial || top.Concat(bottom).Any(token => token.Text is @"\partial" or "∂"))
            Refuse(place, TexCommands.Refusal(@"\partial"));
        Bracketed(
            [
                Token.Sign("(", place),
                .. numerator,
                Token.Sign(")", place),
                Token.Sign("/", place),
                Token.Sign("(", place),
                .. denominator,
                Token.Sign(")", place),
            ],
            place
        );
    }

    private static List<Token>? AfterDifferential(List<Token> part) =>
        part switch
        {
            [{ IsName: true, Text: "d" or "D" }, .. var rest] => rest,
            [{ IsName: true, Text: ['d', var initial, ..] } joined, .. var rest]
                when !joined.IsWhole || char.IsAsciiLetterUpper(initial) =>
            [
                joined with
                {
                    Text = joined.Text[1..],
                    IsWhole = true,
                },
                .. rest,
            ],
            _ => null,
        };

    private void ReadDerivative(List<Token> operand, Token variable, List<Token> order, bool isPartial, Place place)
    {
        if (isPartial && variable.Text is not ("t" or "tau"))
        {
            Refuse(place, TexCommands.Refusal(@"\partial"));
        }
        else if (order is [{ Text: "^" }, ..] || operand is [{ Text: "^" }, ..])
        {
            var isWhole = order is [_, _, { IsNumber: true } power, _] && !power.Text.Contains('.');
            Refuse(place, isWhole ? "this is a derivative of higher order" : "this is a fractional derivative");
        }
        else if (order.Count > 0)
        {
            Refuse(place, "this derivative's variable cannot be read");
        }
        // The derivative is kept in any case, so that the equation is still known as one of the system.
        output.AddRange([
            Name(isPartial ? PartialMark : "d", place),
            Token.Sign("/", place),
            Name("d", place),
            variable,
            .. Joined(operand),
        ]);
    }

    private void ReadDerivativeCommand(TexToken command)
    {
        input.Accept("*");
        var d = command with { Text = command.Text is @"\pdv" or @"\diffp" or @"\pd" ? @"\partial" : "d" };
        List<TexToken> order = input.Optional() is { } power
            ? [d with { Text = "^" }, d with { Text = "{" }, .. power, d with { Text = "}" }]
            : [];
        var first = input.Argument();
        if (input.NextVisible().Text == "{")
            ReadFraction([d, .. order, .. first], [d, .. input.Argument(), .. order], command.Place);
        else
            ReadFraction([d, .. order], [d, .. first, .. order], command.Place);
    }
}
