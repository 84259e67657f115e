using EpiSymbolic.Algebra;
using EpiSymbolic.Claims;
using EpiSymbolic.Derivation;
using EpiSymbolic.Facts;
using EpiSymbolic.Narration;
using EpiSymbolic.Reports.Documents;
using EpiSymbolic.Search;
using EpiSymbolic.Syntax;
using EpiSymbolic.Systems;
using EpiSymbolic.Typesetting;

namespace EpiSymbolic.Reports.Derivations;

/// <summary>The feasible region, and the equilibria.</summary>
internal sealed class EquilibriumSections(Draft draft)
{
    private const int MostShown = 24,
        MostCandidates = 6,
        LongestClosedForm = 45;

    private readonly Composer composer = draft.Composer;
    private readonly Model model = draft.Model;

    public void Region()
    {
        if (draft.Analysis.Population.Value is { } population)
        {
            foreach (var (total, named) in population.Totals.Zip(draft.Totals))
                Total(total, named.Name);
            var others = population
                .Conserved.Where(quantity => !population.Totals.Any(total => total.Total == quantity))
                .Take(MostShown)
                .ToList();
            if (others.Count > 0)
                composer.Say(
                    $"The {(others.Count == 1 ? "quantity" : "quantities")} {Shapes.Listed(others)} "
                        + $"{(others.Count == 1 ? "is" : "are")} constant along solutions."
                );
        }
        draft.Theorems(Topic.Region);
    }

    public void DiseaseFree()
    {
        if (draft.Analysis.Infection.Value is not { Compartments.IsEmpty: false } infection)
            return;
        var names = Shapes.Listed(infection.Compartments.Take(MostShown).Select(i => model.States[i]));
        var infected =
            infection.Compartments.Length > MostShown
                ? $"There are {infection.Compartments.Length} infected compartments."
            : infection.Compartments.Length == 1 ? $"The infected compartment is {names}."
            : (Prose)$"The infected compartments are {names}.";
        Prose inferred = infection.CompartmentsInferred
            ? $" This was inferred from the equations; an {new Run("infected", Style.Code)} statement in the file "
                + $"overrides it."
            : (Prose)"";
        var found = draft.Analysis.DiseaseFree.Value;
        var reason = found?.Reason ?? draft.Analysis.DiseaseFree.Failure!;
        if (found is { Kind: DiseaseFreeKind.Unique, Point: not null })
            reason = model.Syntax.DiseaseFree.IsEmpty
                ? $"{reason} It is"
                : (Prose)"The disease-free equilibrium that the file chooses is";
        composer.Say($"{infected}{inferred} {reason}");
        if (found is not null)
            DiseaseFree(found);
    }

    public void Endemic()
    {
        draft.With(draft.Analysis.Endemic, Endemic);
        draft.Theorems(Topic.Equilibria);
    }

    private void Total(TotalEquation total, Symbol symbol)
    {
        var name = composer.Math(symbol);
        var sum =
            total.Members.Length > MostShown
                ? Box.Of(
                    composer.Math(model.States[total.Members[0]]),
                    Glyph.Plus,
                    Glyph.Dots,
                    Glyph.Plus,
                    composer.Math(model.States[total.Members[^1]])
                )
                : Box.Join(Glyph.Plus, total.Members.Select(i => composer.Math(model.States[i])));
        if (total.Rate.IsZero)
        {
            composer.Say($"Adding the equations shows that the total {Box.Equation(name, sum)} is constant.");
            return;
        }
        composer.Say($"Adding the equations shows that the total {Box.Equation(name, sum)} obeys");

        var rate = total.Decay.IsZero
            ? Written.Value(total.Rate)
            : Written.Sum([
                .. total.Remainder.IsZero ? [] : (Expr[])[Written.Value(total.Remainder)],
                Written.Minus(Written.Value(total.Decay * symbol)),
            ]);
        composer.Show([composer.Equation(Typesetter.Rate(name), rate)]);
    }

    private void DiseaseFree(DiseaseFree found)
    {
        if (found.Kind == DiseaseFreeKind.None)
            composer.Proof(Argument.Of(found.Reason));
        if (
            found.Kind is DiseaseFreeKind.Several or DiseaseFreeKind.Continuum
            && model.States.Length <= MostShown
            && found.Candidates.Length is > 0 and <= MostCandidates
            && found.Candidates.All(point => composer.IsReadable(point.Coordinates))
        )
        {
            composer.Say($"The equilibria without infection are {composer.Math(model.States)} equal to");
            composer.ShowPacked([.. found.Candidates.Select(point => composer.Math(point.Coordinates))]);
        }
        if (found.Point is not { } chosen)
            return;
        if (found.Kind != DiseaseFreeKind.Unique)
            composer.Say("The one that is meant below is", continues: true);
        if (
            model.States.Length <= MostShown / 2
            && composer.Equation(Shapes.Dfe, Coordinates("dfe"), chosen.Coordinates) is var whole
            && Maths.Widths.Of(whole) <= Maths.Widths.Page
        )
        {
            composer.Show([whole]);
        }
        else
            ShowCoordinates("dfe", chosen.Coordinates, skipZeros: true);
        if (Unsettled(chosen.Guards & chosen.Obligations) is { } conditions)
            composer.Say($"It exists where {conditions}.", continues: true);
    }

    /// <summary>What the parameters' ranges and the assumptions leave open of a condition, or null.</summary>
    private Formula? Unsettled(Formula condition) =>
        Formula.All(model.Signs.Simplify(condition).Conjuncts.Where(part => !model.Holds(part))) is var open
        && open != Formula.True
            ? open
            : null;

    private TupleExpr Coordinates(string point) =>
        new([.. model.States.Select(x => new NameExpr($"{point}.{x.Name}"))]);

    private void ShowCoordinates(string point, ImmutableArray<RationalFunction> values, bool skipZeros = false)
    {
        var pairs = model
            .States.Zip(values, (x, value) => (Name: new Symbol($"{point}.{x.Name}"), Value: value))
            .Where(pair => pair.Value != pair.Name && !(skipZeros && pair.Value.IsZero))
            .ToList();
        composer.ShowPacked(
            [.. pairs.Take(MostShown).Select(pair => composer.Equation(pair.Name, pair.Value))],
            numbered: true
        );
        if (pairs.Count > MostShown)
            composer.Say($"The other {pairs.Count - MostShown} coordinates are in the JSON report.", continues: true);
        else if (skipZeros)
            composer.Say(pairs.Count == 0 ? "the origin." : "Its other coordinates are 0.", continues: true);
    }

    private void Endemic(EndemicEquilibria found)
    {
        if (found.Kind == EndemicKind.None)
            composer.Say("The equations have no solution with every state positive.");
        else if (found.Kind == EndemicKind.Reduced)
            Reduced(found);
        else
            Solved(found);
        if (found.Exceptions != Formula.False)
            composer.Say(
                $"The special case in which {found.Exceptions} is not covered by this calculation.",
                continues: true
            );
    }

    /// <summary>
    /// The coordinates, one from another if that is much shorter. False if they are too long either way.
    /// </summary>
    private bool ShowEndemic(Prose lead, ImmutableArray<RationalFunction> coordinates, IEnumerable<int> starts)
    {
        int Length(RationalFunction value) =>
            composer.IsReadable(value) ? composer.Setter.Printer.Length(value) : 100 * LongestClosedForm;
        var whole = coordinates.Length <= MostShown ? coordinates.Sum(Length) : 0;
        var chain = whole > LongestClosedForm ? BackSubstitution.Of(model, coordinates, starts, Length) : null;
        var isChained = chain?.Sum(link => Length(link.Value)) < 0.8 * whole;
        if (!composer.IsReadable(isChained ? chain!.Select(link => link.Value) : coordinates))
        {
            composer.Say(
                "The equations of an equilibrium with every state positive were solved or reduced to one, "
                    + "but the formulas are too long to show. The JSON report has them."
            );
            return false;
        }
        composer.Say($"At an equilibrium with every state positive, {lead}");
        if (isChained)
            composer.ShowPacked(
                [
                    .. chain!
                        .Where(link => link.Value != link.Name)
                        .Select(link => composer.Equation(link.Name, link.Value)),
                ],
                numbered: true
            );
        else
            ShowCoordinates(Point.EndemicName, coordinates);
        return true;
    }

    private void Solved(EndemicEquilibria found)
    {
        var isIsolated = found.Kind == EndemicKind.ClosedForm;
        if (!ShowEndemic("the equations give", found.Coordinates, isIsolated ? model.Infected : []))
            return;
        if (found.Coordinates.Length <= MostShown)
            draft.Lemmas.Displayed(found.Coordinates, composer.LastEquation);
        composer.Say(
            !isIsolated
                ? "The other coordinates are free, so these equilibria are not isolated."
                : "So there is at most one, and it exists where these values are positive and lie in the region.",
            continues: true
        );
    }

    private void Reduced(EndemicEquilibria found)
    {
        var (x, equation) = (found.Unknown!, found.Equation!);
        Prose unknown = x.Name.StartsWith('$')
            ? $"the force of infection {x} = {model.Endemic.At(found.Meaning!)}"
            : (Prose)$"{x}";
        var own = Enumerable.Range(0, model.States.Length).Where(i => model.Endemic.Coordinates[i] == x);
        if (!ShowEndemic($"the coordinates follow from {unknown}:", found.Coordinates, own))
            return;
        var coefficients = equation.Coefficients(x).Reverse().Select(c => (RationalFunction)c).ToImmutableArray();
        if (coefficients.Any(c => c.DependsOn(x)))
        {
            composer.Say("The remaining equation is", continues: true);
            composer.Show([composer.Math(composer.Setter.Printer.Of(new SignCondition(equation, Signs.Zero)))]);
        }
        else
        {
            composer.Say($"Here {x} is a positive root of", continues: true);
            Polynomials.Show(
                composer,
                coefficients,
                x,
                draft.Voices.Typesetter.Unused(["b", "c", "d", "B"], "0", "1", "2", "3"),
                equalsZero: true
            );
        }
        composer.Say(
            found.Root is null
                ? "Each root that makes every coordinate positive, and lies in the region, gives one equilibrium."
                : "This quadratic has at most one positive root, its larger one.",
            continues: true
        );
    }
}
