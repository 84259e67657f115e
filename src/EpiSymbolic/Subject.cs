using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Conventions;
using EpiSymbolic.Derivation;
using EpiSymbolic.Facts;
using EpiSymbolic.Import;
using EpiSymbolic.Printing;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;

namespace EpiSymbolic;

/// <summary>A model that has been read, and how it is to be worked on.</summary>
internal sealed record Subject(ReadResult File, VerifyOptions Options)
{
    public ModelSyntax Syntax => File.Model;

    /// <summary>The substitutions in force for a claim: the common ones, then its own.</summary>
    public WithClause With(WithClause own) =>
        Options.With.Assignments.IsEmpty ? own
        : own.Assignments.IsEmpty ? Options.With
        : new($"{Options.With.Text}, {own.Text}", [.. Options.With.Assignments, .. own.Assignments]);

    public Analysis Analyse() => Analysis.Of(Syntax, Options.With, Options.Limit);

    /// <summary>
    /// The value of <c>QUANTITY [at P] [with ...]</c> on one line, and what the reader should be told of it.
    /// </summary>
    /// <exception cref="NoValueException">With a plain sentence for its message.</exception>
    public (string Text, ImmutableArray<Diagnostic> Warnings) Evaluate(string quantity, ValueForm form)
    {
        var query = Parser.ParseQuery(Syntax, quantity);
        var voices = new Voices(this, conventions: true);
        (string, ImmutableArray<Diagnostic>) Written()
        {
            var answer = Answer(query with { With = With(query.With) }, form);
            if (answer.Provided != Formula.True)
                answer.Model.Warn(voices.For(query.With).Plain($"The value holds provided that {answer.Provided}."));
            return (Write(answer, voices.Exact(query.With), form), answer.Model.Warnings);
        }
        try
        {
            return Budget.Run(Options.Limit, Written, out var written, out var reason)
                ? written
                : throw new NoValueException($"The value is too large to derive: {Budget.Explained(reason)}");
        }
        catch (NoValueException missing)
        {
            throw new NoValueException(voices.For(query.With).Plain(missing.Reason));
        }
    }

    private static string Write(Answer answer, Printer exact, ValueForm form)
    {
        var (text, terms) = (new ValueText(exact, form), answer.Value.Entries);
        return !answer.IsASum ? text.Write(answer.Value)
            : form == ValueForm.Exact ? string.Join(" + ", terms.Select(exact.Write))
            : text.Write(
                terms.All(term => term.Symbols.IsEmpty) ? new ScalarValue(RationalFunction.Sum(terms)) : answer.Value
            );
    }

    /// <summary>
    /// Digits are wanted of a number, so for them the file's <c>values</c> fill in what <c>with</c> leaves free.
    /// </summary>
    private Answer Answer(Query query, ValueForm form)
    {
        var answer = Queries.Evaluate(Syntax, query, mayBeASum: form != ValueForm.Expanded);
        if (form != ValueForm.Digits || answer.Value.Entries.All(entry => entry.Symbols.IsEmpty))
            return answer;
        try
        {
            return
                answer.Value.Map(answer.Model.Values.At) is var value
                && value.Entries.All(entry => entry.Symbols.IsEmpty)
                && !query.Quantity.Nodes().Append(query.At).Any(node => node is BuiltinExpr { Name: Point.EndemicName })
                ? answer with
                {
                    Value = value,
                }
                : Queries.Evaluate(
                    Syntax,
                    query with
                    {
                        With = new(query.With.Text, [.. Syntax.Values, .. query.With.Assignments]),
                    }
                );
        }
        catch (ArithmeticException)
        {
            throw new NoValueException("The quantity is undefined at the file's values.");
        }
    }
}
