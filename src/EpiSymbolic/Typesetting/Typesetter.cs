using EpiSymbolic.Printing;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Typesetting;

/// <summary>Gives syntax trees their shape on the page, with only the brackets that they need.</summary>
internal sealed partial class Typesetter
{
    private readonly HashSet<string> looks = [];
    private readonly HashSet<string> lookalikes = [];
    private readonly HashSet<string> seen = [];
    private readonly Dictionary<string, string> letters = [];
    private readonly Dictionary<string, Expr> coordinates;
    private readonly ImmutableArray<FunctionSyntax> functions;
    private readonly ImmutableArray<Assignment> points;

    public Typesetter(ModelSyntax syntax)
    {
        (functions, points) = (syntax.Functions, syntax.Points);
        StatesAreNonnegative = syntax.States.All(state => state.Range == Bounds.Nonnegative);
        coordinates = syntax
            .Lets.Where(let => let.Value is CoordinateExpr)
            .ToDictionary(let => let.Name, let => let.Value);
        IEnumerable<string> names =
        [
            .. syntax.States.Select(state => state.Name),
            .. syntax.Parameters.Select(parameter => parameter.Name),
            .. functions.Select(function => function.Name),
            .. syntax.Lets.Concat(syntax.Points).Select(let => let.Name),
        ];
        lookalikes.UnionWith(names.Distinct().Where(name => !looks.Add(Lettering.Look(name))));
    }

    /// <summary>The names and built-in quantities set so far, which a report has to explain.</summary>
    public IReadOnlySet<string> Seen => seen;

    /// <summary>Whether every state has the usual range.</summary>
    public bool StatesAreNonnegative { get; }

    /// <summary>The first of these names that the model does not use, alone or with one of these subscripts.</summary>
    public string Unused(ReadOnlySpan<string> candidates, params string[] subscripts)
    {
        foreach (var candidate in candidates)
        {
            if (!subscripts.DefaultIfEmpty("").Any(subscript => looks.Contains(Lettering.Look(candidate + subscript))))
                return candidate;
        }
        return Unused([candidates[0] + "x"], subscripts);
    }

    public bool IsPoint(string name) => points.Any(point => point.Name == name);

    public Box Name(string name)
    {
        if (coordinates.TryGetValue(name, out var coordinate))
            return Set(coordinate);
        seen.Add(name);
        return name.StartsWith('$') ? Lettering.Set(OwnLetter(name[1..]))
            : lookalikes.Contains(name) ? Lettering.Verbatim(name)
            : Lettering.Set(name);
    }

    /// <summary>
    /// A letter that a proof introduces, changed for another of its kind if the model has a name that looks the same.
    /// </summary>
    private string OwnLetter(string name)
    {
        var stem = name.TrimEnd("0123456789".ToCharArray());
        var (key, subscripts) = stem == name ? (stem, (string[])[]) : (stem + "1", ["1", "2", "3", "4"]);
        if (!letters.TryGetValue(key, out var letter))
        {
            var others = (char.IsUpper(stem.FirstOrDefault()), stem.Length > 1) switch
            {
                (true, true) => "Omega Gamma Theta Xi Psi",
                (true, false) => "U L G H Z Y X",
                (false, true) => "xi zeta eta theta chi",
                _ => "c b q p u g h y",
            };
            var taken = letters.Where(pair => pair.Key.EndsWith('1') == (stem != name)).Select(pair => pair.Value);
            letters[key] = letter = Unused(
                [.. others.Split(' ').Prepend(stem).Except(taken).DefaultIfEmpty(stem + "x")],
                subscripts
            );
        }
        return letter + name[stem.Length..];
    }

    public Box Set(Relation relation) =>
        Box.Of(
            relation.Operands.SelectMany(
                (operand, i) => i == 0 ? [Set(operand)] : (Box[])[Set(relation.Comparisons[i - 1]), Set(operand)]
            )
        );

    public static Glyph Set(Comparison comparison) => new("<≤=≠≥>≈".Substring((int)comparison, 1), GlyphKind.Relation);

    public Box Set(Expr expr) =>
        expr switch
        {
            NumberExpr number => Numerals.Exact(number.Value, number.LastDigit),
            ApproximationExpr number => Numerals.Parse(number.Digits, more: !number.IsWhole),
            OmissionExpr omitted => Box.Of(
                Glyph.Dots,
                new Glyph($" ({omitted.Terms:N0} terms in all)", GlyphKind.Text)
            ),
            NameExpr name => Name(name.Name),
            SumExpr sum => Sum(sum.Terms),
            NegationExpr negation => Box.Of(Glyph.Sign, Term(negation.Operand)),
            ProductExpr product => Product(product.Factors),
            QuotientExpr { Numerator: NegationExpr top } quotient => Set(
                new NegationExpr(quotient with { Numerator = top.Operand })
            ),
            QuotientExpr quotient => new Fraction(
                PlainMath.Slashed(Set(quotient.Numerator)),
                PlainMath.Slashed(Set(quotient.Denominator))
            ),
            PowerExpr power => Power(power.Base, PlainMath.Slashed(Set(power.Exponent))),
            ApplicationExpr call => Call(Name(call.Function), call.Arguments),
            PartialExpr partial => Partial(partial),
            BuiltinExpr builtin => Builtin(builtin),
            TupleExpr tuple => Box.Bracketed(List(tuple.Items)),
            MultisetExpr multiset => new Fenced("{", List(multiset.Items), "}"),
            MatrixExpr matrix => new Grid([.. matrix.Rows.Select(row => row.Select(Set).ToImmutableArray())]),
            EntryExpr entry => Scripted(Operand(entry.Target), List(entry.Indices), null),
            CoordinateExpr { Point: NameExpr point } coordinate => Name($"{point.Name}.{coordinate.State}"),
            CoordinateExpr { Point: BuiltinExpr point } coordinate => Name($"{point.Name}.{coordinate.State}"),
            CoordinateExpr coordinate => new Scripts(Operand(coordinate.Point), Name(coordinate.State), null),
            RestrictedExpr on => Restricted(Set(on.Body), PlainMath.Slashed(Box.Equation(Set(on.Left), Set(on.Right)))),
            AtExpr at => new Scripts(Box.Bracketed(Set(at.Body)), PlainMath.Slashed(Set(at.Point)), null),
            _ => throw new ArgumentException($"{expr.GetType().Name} has no typeset form.", nameof(expr)),
        };

    private static Spelt Restricted(Box body, Box condition) =>
        new(
            new Scripts(Box.Bracketed(PlainMath.Slashed(body)), condition, null),
            $"({PlainMath.Write(body)} at {PlainMath.Write(condition)})"
        );

    private Row List(IEnumerable<Expr> items) => Box.Join(Glyph.Comma, items.Select(Set));

    private Row Call(Box function, IEnumerable<Expr> arguments) => Box.Of(function, Box.Bracketed(List(arguments)));

    private Row Sum(ImmutableArray<Expr> terms) =>
        Box.Of(
            terms.SelectMany(
                (term, i) =>
                    i == 0 ? [term is SumExpr && terms[1..].Any(other => other is SumExpr) ? Term(term) : Set(term)]
                    : term is NegationExpr negation ? [Glyph.Minus, Term(negation.Operand)]
                    : (Box[])[Glyph.Plus, Term(term)]
            )
        );

    private Box Term(Expr term) => Set(term) is var box && (term is SumExpr || IsSigned(box)) ? Box.Grouped(box) : box;

    private Row Product(ImmutableArray<Expr> factors)
    {
        var items = new List<Box>();
        foreach (var factor in factors)
        {
            var box = items.Count == 0 && factor is not SumExpr ? Set(factor) : Term(factor);
            if (items.Count > 0)
                items.Add(
                    StartsWithDigit(box) || (box is Fraction && items[^1] is Glyph)
                        ? new Glyph("⋅", GlyphKind.Binary)
                        : Glyph.Times
                );
            items.Add(box);
        }
        return Box.Of(items);
    }

    private Box Power(Expr operand, Box exponent) => Scripted(Operand(operand), null, exponent);

    private static Box Scripted(Box box, Box? lower, Box? upper) =>
        box is Spelt { Shape: Scripts { Upper: not null } } ? new Scripts(Box.Bracketed(box), lower, upper)
        : box is Spelt spelt
            ? new Spelt(Lettering.WithScripts(spelt, lower, upper), PlainMath.Write(new Scripts(spelt, lower, upper)))
        : new Scripts(box, lower, upper);

    /// <summary>The expression as one unit, fit to carry a script or to follow an operator's name.</summary>
    private Box Operand(Expr expr) =>
        Set(expr) is var box
        && (
            expr
                is NameExpr
                    or CoordinateExpr
                    or ApplicationExpr
                    or PartialExpr
                    or BuiltinExpr { Arguments.IsEmpty: true }
            || box is Glyph or Fenced or Grid
        )
            ? box
            : Box.Grouped(box);

    private static bool IsSigned(Box box) =>
        box is Row { Items: [var first, ..] } && (Glyph.Sign.Equals(first) || IsSigned(first));

    private static bool StartsWithDigit(Box box) =>
        box is Glyph { Kind: GlyphKind.Number }
        || (box is Row or Scripts or Spelt && box.Children.FirstOrDefault() is { } first && StartsWithDigit(first));
}
