using EpiSymbolic.Syntax;

namespace EpiSymbolic.Import;

/// <summary>
/// Reads a table of parameter values, as a spreadsheet saves it, into a model's <c>values</c> and <c>initial</c>.
/// </summary>
internal sealed class ParameterTable
{
    private const int LongestCell = 300;

    private static readonly HashSet<string> ValueHeadings = Words.Of(
        "value values baseline default estimate estimated mean nominal valeur wert valor valore"
    );
    private static readonly HashSet<string> RangeHeadings = Words.Of(
        "min max minimum maximum low high lower upper range sd ci"
    );
    private static readonly HashSet<string> OtherHeadings =
    [
        .. RangeHeadings,
        .. Words.Of("se source sources ref reference references year no nr row index id unit units note notes"),
    ];

    private readonly DiagnosticLog log;
    private readonly NameTable scope;

    /// <summary>
    /// What a row gives: a parameter or a starting value, or its reciprocal as in a row for <c>1/gamma</c>.
    /// </summary>
    private sealed record Target(Declaration Known, bool IsReciprocal, bool IsInexact);

    private ParameterTable(ModelSyntax model, DiagnosticLog log) => (this.log, scope) = (log, NameTable.Of(model, log));

    /// <summary>The model with the table's values in place of its own.</summary>
    public static ModelSyntax Apply(ModelSyntax model, DiagnosticLog log)
    {
        var table = new ParameterTable(model, log);
        var given = table.ReadAll();
        ImmutableArray<Assignment> Merged(ImmutableArray<Assignment> own, NameKind kind) =>
            [
                .. own.Where(value => !given.ContainsKey(value.Name)),
                .. given.Values.Where(value => table.scope.Exact(value.Name)!.Kind == kind),
            ];
        model = model with
        {
            Values = Merged(model.Values, NameKind.Parameter),
            Initial = Merged(model.Initial, NameKind.State),
        };
        ModelChecker.Check(model, log);
        log.ThrowIfErrors();
        return model;
    }

    private OrderedDictionary<string, Assignment> ReadAll()
    {
        var (delimiter, rows) = "\t;,|&=: "
            .Where(log.Source.Text.Contains)
            .DefaultIfEmpty(',')
            .Select(candidate => (candidate, Rows: Upright(Stacked(DelimitedText.Read(log, candidate)))))
            .MaxBy(table => table.Rows.Count(row => row.Count > 1 && row.Exists(cell => Find(cell.Text) is not null)));
        var nameColumn = NameColumn(rows);
        bool IsNamed(List<Cell> row) => Find(At(row, nameColumn).Text) is not null;
        var header = rows[..rows.FindIndex(IsNamed)].FindLast(IsHeader);
        var body = rows[(header is null ? 0 : rows.IndexOf(header) + 1)..];
        var named = body.FindAll(IsNamed);
        TableScales.Warn(rows.TakeWhile(row => row != header && !IsNamed(row)).SelectMany(title => title), log);
        var valueColumn = ValueColumn(header, named, nameColumn);
        var numbers = new TableNumber(
            log,
            [.. named.Select(row => At(row, valueColumn).Text).Where(text => text.Length < LongestCell)],
            delimiter
        );
        var given = new OrderedDictionary<string, Assignment>();
        foreach (var row in body)
        {
            log.Attempt(() =>
            {
                if (delimiter is ',' or ' ' && IsNamed(row))
                    RefuseSplitNumber(row, header, valueColumn);
                if (IsNamed(row) && IsNumeric(At(row, valueColumn)))
                    TableScales.Check(row, header, (nameColumn, valueColumn), log);
                foreach (var name in NamesIn(At(row, nameColumn)))
                    ReadRow(name, At(row, valueColumn), numbers, given);
            });
        }
        return given;
    }

    private static Cell At(List<Cell> row, int column) => column < row.Count ? row[column] : row[^1] with { Text = "" };

    private static bool IsNumeric(Cell cell) => TableNumber.LooksNumeric(cell.Text);

    // Quantiles are headed by their percentages.
    private static bool IsHeader(List<Cell> row) =>
        row.Count(cell => cell.Text.Any(char.IsLetter)) > 1
        && !row.Exists(cell =>
            IsNumeric(cell) && !(cell.Text.EndsWith('%') && row.Count(other => other.Text.EndsWith('%')) > 1)
        );

    // One row may serve several parameters, as in "beta, gamma".
    private IEnumerable<Cell> NamesIn(Cell cell) =>
        cell.Text.Split(',', StringSplitOptions.TrimEntries) is var names
        && Array.TrueForAll(names, name => Find(name) is not null)
            ? names.Select(name => cell with { Text = name })
            : [cell];

    // A table that is set in two halves, side by side under the same headings, becomes one.
    private static List<List<Cell>> Stacked(List<List<Cell>> rows)
    {
        var top = rows.FindIndex(row => row.Count(cell => cell.Text.Length > 0) > 3);
        var headings = top < 0 ? [] : rows[top].ConvertAll(cell => cell.Text);
        var width = top < 0 ? 0 : headings.IndexOf(headings[0], 1);
        return
            width > 1
            && !rows[top].Exists(IsNumeric)
            && headings.Skip(width).SequenceEqual(headings.Take(headings.Count - width))
            ?
            [
                rows[top][..width],
                .. rows.Skip(top + 1).SelectMany(row => row.Chunk(width).Select(part => part.ToList())),
            ]
            : rows;
    }

    // A table with its names along a row is turned.
    private List<List<Cell>> Upright(List<List<Cell>> rows)
    {
        var across = rows.FindIndex(row =>
            row.Count(cell => Find(cell.Text) is not null) > 1 && !row.Exists(IsNumeric)
        );
        if (
            across < 0
            || across == rows.Count - 1
            || rows.Skip(across + 1).Any(row => row.Exists(cell => Find(cell.Text) is not null))
        )
            return rows;
        var width = rows.Skip(across).Max(row => row.Count);
        log.Spend((long)width * rows.Count, rows[across][0].Place);
        return [.. Enumerable.Range(0, width).Select(column => rows[across..].ConvertAll(row => At(row, column)))];
    }

    private int NameColumn(List<List<Cell>> rows)
    {
        var counts = rows.SelectMany(row => row.Index().Where(cell => Find(cell.Item.Text) is not null))
            .CountBy(cell => cell.Index)
            .ToList();
        return counts.Count > 0
            ? counts.OrderBy(column => column.Key).MaxBy(column => column.Value).Key
            : throw log.Failure(
                new Place(1, 1),
                "no row of this table names a parameter of the model",
                $"The parameters are {string.Join(", ", scope.NamesOf(NameKind.Parameter).Take(20))}."
            );
    }

    private int ValueColumn(List<Cell>? header, List<List<Cell>> rows, int nameColumn)
    {
        string[] Heading(int column) =>
            header is null
                ? []
                : string.Concat(At(header, column).Text.Select(c => char.IsLetter(c) ? char.ToLowerInvariant(c) : ' '))
                    .Split(' ', StringSplitOptions.RemoveEmptyEntries);
        bool IsOther(int column) =>
            Heading(column)
                .Any(Heading(column).Any(ValueHeadings.Contains) ? RangeHeadings.Contains : OtherHeadings.Contains)
            && Heading(column) is not (["value", "range"] or ["value" or "estimate" or "mean", "ci"]);
        bool CountsRows(int column) =>
            column < nameColumn && rows.All(row => At(row, column).Text.All(char.IsAsciiDigit));
        var columns = Enumerable
            .Range(0, Math.Min(1000, rows.Max(row => row.Count)))
            .Where(column => column != nameColumn && !IsOther(column))
            .ToList();
        var headed = columns.FindAll(column => Heading(column).Any(ValueHeadings.Contains));
        var numeric = (headed.Count > 0 ? headed : columns).FindAll(column =>
            !CountsRows(column) && rows.Exists(row => IsNumeric(At(row, column)))
        );
        if ((numeric.Count == 1 ? numeric : headed) is [var only])
            return only;
        var described = numeric.Select(column =>
            header is not null && At(header, column).Text is [_, ..] heading ? $"'{heading}'" : $"column {column + 1}"
        );
        throw numeric.Count == 0
            ? log.Failure(rows[0][0].Place, "the table has no column of values", "Head the column with 'value'.")
            : log.Failure(
                At(header ?? rows[0], numeric[1]).Place,
                $"it is ambiguous which column holds the values: {string.Join(" or ", described)}",
                "Head exactly one column with 'value'. In a table divided by commas, "
                    + "put a number with a decimal comma in quotes."
            );
    }

    // beta,0,5 under two headings, or with its 5 under a heading such as "source".
    private void RefuseSplitNumber(List<Cell> row, List<Cell>? header, int column)
    {
        var (value, next) = (At(row, column), At(row, column + 1));
        var overflows =
            header is null
            || row.FindLastIndex(cell => cell.Text.Length > 0) >= header.Count
            || (
                row.Count <= header.Count
                && value.Text == "0"
                && next.Text.All(char.IsAsciiDigit)
                && next.Text.Length != 4
                && !RangeHeadings.Any(word =>
                    At(header, column + 1).Text.Contains(word, StringComparison.OrdinalIgnoreCase)
                )
            );
        if (
            overflows
            && IsNumeric(value)
            && char.IsAsciiDigit(value.Text[^1])
            && IsNumeric(next)
            && char.IsAsciiDigit(next.Text[0])
        )
        {
            throw log.Failure(
                value.Place,
                $"'{value.Text}' and '{next.Text}' could be two cells or one number with a decimal comma",
                "Write a decimal point, or put the number in quotes."
            );
        }
    }

    private void ReadRow(Cell name, Cell value, TableNumber numbers, OrderedDictionary<string, Assignment> given)
    {
        if (Find(name.Text) is not { } target)
        {
            log.Spend(scope.All.Count, name.Place);
            if ((IsNumeric(value) || value.Text is [>= '0' and <= '9', ..]) && name.Text.Length < LongestCell)
                log.Warn(
                    name.Place,
                    $"'{name.Text}' is not a parameter of the model, so its row is not used",
                    Names.Suggestion(name.Text, scope.NamesOf(NameKind.Parameter))
                );
            return;
        }
        var known = target.Known;
        if (known.Kind is not (NameKind.Parameter or NameKind.State) || TableNumber.IsBlank(value.Text))
        {
            log.Warn(
                name.Place,
                $"the row for '{known.Name}' is not used: "
                    + (TableNumber.IsBlank(value.Text) ? "it has no value" : $"that is {known.Description}")
            );
            return;
        }
        if (target.IsInexact)
            log.Warn(name.Place, $"'{name.Text}' is read as {known.Name}");
        var formula = ReadValue(value, numbers, target.IsReciprocal);
        formula = target.IsReciprocal ? new QuotientExpr(Fold.One, formula) { Place = formula.Place } : formula;
        if (
            given.TryGetValue(known.Name, out var earlier)
            && (earlier.Value.Constant() is not { } number || number != formula.Constant())
        )
            throw log.Failure(
                name.Place,
                $"'{known.Name}' already has another value, on line {earlier.Place.Line}",
                "Remove one of the two rows."
            );
        given[known.Name] = new Assignment(known.Name, [], formula, name.Place);
    }

    private Expr ReadValue(Cell cell, TableNumber numbers, bool isReciprocal)
    {
        var tokens =
            cell.Text.Length < LongestCell && !cell.Text.Contains('#')
                ? Lexer.Read(numbers.Read(cell, isReciprocal), cell.Place, log)
                : [];
        if (
            tokens.Count == 0
            || tokens.Exists(token =>
                token.IsName && scope.Find(token) is null && Builtins.Find(token.Text)?.Kind != BuiltinKind.Function
            )
        )
            throw log.Failure(
                cell.Place,
                $"'{cell.Text[..Math.Min(cell.Text.Length, 40)]}' is not a number",
                "Write a value such as 0.3, 1/14 or 2.5E-3, or leave the cell empty."
            );
        var cursor = new TokenCursor(tokens, log);
        var formula = new ExprParser(cursor, scope, FormulaContext.Equation).ReadSum();
        cursor.ExpectEnd();
        return formula
            .Nodes()
            .Any(node => node is QuotientExpr quotient && quotient.Denominator.Constant() is { IsZero: true })
            ? throw log.Failure(cell.Place, $"'{cell.Text}' divides by zero")
            : formula;
    }

    private Target? Find(string cell)
    {
        if (cell.Length is 0 or > LongestCell)
            return null;
        var text = string.Concat(TableNumber.Plain(cell).Where(c => c is not ('{' or '}' or '`' or '$')))
            .Replace("mathrm", "")
            .Replace("text", "")
            .Replace("**", "");
        text = text is ['*', .. var emphasised, '*'] ? emphasised : text;
        var reciprocal =
            text.StartsWith("1/", StringComparison.Ordinal) ? text[2..].Trim('(', ')', ' ')
            : text.EndsWith("^-1", StringComparison.Ordinal) ? text[..^3]
            : text.EndsWith("⁻¹", StringComparison.Ordinal) ? text[..^2]
            : null;
        if (Named(cell) is { } exact)
            return new Target(exact, false, false);
        text = reciprocal ?? text;
        if ((Named(text) ?? Named(text.Replace("var", "")) ?? StartOf(text)) is { } known)
            return new Target(known, reciprocal is not null, false);
        // "Recovery rate (gamma)", "gamma (per day)", or a capital that a spreadsheet added.
        var parts = text.Split(['(', ')'], StringSplitOptions.TrimEntries)
            .Where(_ => text.Contains(" (", StringComparison.Ordinal))
            .Select(Named);
        var cased =
            text.Length > 1
                ? Named(text.ToLowerInvariant()) ?? Named(char.ToLowerInvariant(text[0]) + text[1..])
                : null;
        return parts.Append(cased).OfType<Declaration>().ToList() is [var likely]
            ? new Target(likely, reciprocal is not null, true)
            : null;
    }

    private Declaration? Named(string text) => scope.Exact(text) ?? (scope.Similar(text) is [var only] ? only : null);

    private Declaration? StartOf(string text) =>
        ((string[])["(0)", "_0", "0", "₀"])
            .Select(ending => text.EndsWith(ending, StringComparison.Ordinal) ? Named(text[..^ending.Length]) : null)
            .FirstOrDefault(known => known?.Kind == NameKind.State && Names.Key(text) != "R0");
}
