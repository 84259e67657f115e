using EpiSymbolic.Typesetting;

namespace EpiSymbolic.Reports.Derivations;

/// <summary>The equations, the hypotheses, the flow diagram and the table of parameters.</summary>
internal sealed class ModelSection(Draft draft)
{
    private const int MostSubstitutions = 40;

    public void Write()
    {
        var (composer, statement) = (draft.Composer, new ModelStatement(draft.Composer, draft.Model.Syntax));
        statement.Equations(statement.InEquations);
        statement.Hypotheses();
        if (draft.Study.Subject.Options.With.Assignments is { IsEmpty: false } with)
            composer.Say(
                $"All that follows is for "
                    + $"{ClaimWording.Listed([.. with.Take(MostSubstitutions).Select(ClaimWording.Of)])}."
            );
        statement.Extensions();
        var flows = draft.HasInfection ? Flows.Of(draft.Model) : [];
        Flows.Draw(draft, flows);
        ParameterSection.Write(composer, draft.Model, flows);
    }
}
