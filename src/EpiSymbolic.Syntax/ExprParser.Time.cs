namespace EpiSymbolic.Syntax;

// Time in a formula: the (t) of S(t), delays, and coefficients that vary.
internal sealed partial class ExprParser
{
    private bool IsTime(Token token) => token.IsName && token.Text == Notation.Time;

    private bool IsTimeArgument() => cursor.Current.Opens && IsTime(cursor.Peek(1)) && cursor.Peek(2).Closes;

    // Takes the (t) of S(t), and refuses the other brackets that would be misread as factors.
    private void ReadTimeArgument(Token name, Declaration known)
    {
        var timeIsFree = scope.Exact(Notation.Time) is null or { IsDeclared: false };
        var varies = known.Kind is NameKind.State or NameKind.Let;
        if (IsTimeArgument() && (timeIsFree || known.Kind == NameKind.State))
        {
            if (!varies)
                FreezeCoefficient(name);
            cursor.Skip(3);
        }
        else if (
            IsTime(cursor.Peek(1))
            && cursor.Peek(2).Text is "-" or "+"
            && (known.Kind == NameKind.State || (varies && timeIsFree))
        )
        {
            throw log.Failure(
                name.Place,
                $"'{name.Text}' is taken at another time, which makes this a delay differential equation",
                "Only ordinary differential equations are analysed. A chain of stages can stand for a delay."
            );
        }
        else if (known.Kind == NameKind.State && cursor.Peek(1).IsNumber && cursor.Peek(2).Closes)
        {
            throw log.Failure(
                name.Place,
                $"'{name.Text}({cursor.Peek(1).Text})' could be a value of {name.Text} in time or a product",
                "Give an initial value a name of its own, or write the product with *."
            );
        }
        else if (
            known.Kind == NameKind.State
            && IsTime(cursor.Peek(1)) | IsTime(cursor.Peek(3))
            && cursor.Peek(2).Is(",")
        )
        {
            throw log.Failure(
                name.Place,
                $"'{name.Text}' depends on more than time, which makes this a partial differential equation",
                "Give the reaction terms as equations, and the rest as: diffusion S = d1, I = d2"
            );
        }
    }

    private void FreezeCoefficient(Token name)
    {
        var written = $"{name.Text}({Notation.Time})";
        if (Notation.FrozenTime is null)
        {
            throw log.Failure(
                name.Place,
                $"'{written}' depends on time, but has no equation or definition",
                $"Define it ({(Notation.IsTypeset ? "where" : "let")} {name.Text} = ...), "
                    + $"write {name.Text} for a constant, or freeze time with --time."
            );
        }
        log.Warn(name.Place, $"'{written}' is frozen in time, as the parameter {name.Text}");
    }

    private Expr ReadExplicitTime(Token time)
    {
        if (Notation.FrozenTime is not { } frozen)
        {
            throw log.Failure(
                time.Place,
                $"the model depends explicitly on time '{time.Text}', and only autonomous models are analysed",
                $"Freeze time with --time T, or declare {time.Text} as a parameter."
            );
        }
        log.Warn(time.Place, $"explicit time is frozen at {time.Text} = {ExprText.Write(frozen)}");
        return frozen with { Place = time.Place };
    }
}
