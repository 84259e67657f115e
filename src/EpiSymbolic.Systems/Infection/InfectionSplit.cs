using EpiSymbolic.Algebra;
using EpiSymbolic.Facts;

namespace EpiSymbolic.Systems;

/// <summary>
/// Chooses the F of F - V. New infections are the contacts, the linear gains that an uninfected class pays for, and
/// those other linear gains with which V would not be a nonsingular M-matrix for all admissible values (van den
/// Driessche and Watmough 2002). Throws <see cref="NoValueException"/> where the choice cannot be made.
/// </summary>
internal sealed class InfectionSplit(Model model, Transmission transmission, ImmutableArray<int> infected)
{
    private Gain[] Gains => field ??= [.. transmission.Gains.Where(gain => infected.Contains(gain.To))];

    /// <summary>The uninfected classes that the infected draw on.</summary>
    private HashSet<int> Susceptible => field ??= [.. Gains.SelectMany(gain => gain.Donors).Except(infected)];

    private Gain[] Contacts => field ??= [.. Gains.Where(IsAContact)];

    /// <summary>Any state with no infection.</summary>
    private Point Face =>
        field ??= model.PointAt("", model.States.Select((x, i) => infected.Contains(i) ? RationalFunction.Zero : x));

    private Point DiseaseFree => model.DiseaseFree.Point ?? Face with { Guards = model.StateRanges };

    /// <summary>The rate of new infections into each infected compartment.</summary>
    /// <param name="warn">Is told of each gain that another reading would count as a transition.</param>
    public IEnumerable<RationalFunction> NewInfections(Action<string> warn)
    {
        if (transmission.Unsigned is { } unsigned)
            throw Doubt(unsigned);
        var linear = Gains.Except(Contacts).Where(gain => gain.Term.Source is not null);
        Gain[] paid = [.. linear.GroupBy(gain => gain.Term.Shape).SelectMany(like => Paid([.. like]))];
        var rates = infected.ToDictionary(i => i, i => Incidence(i) + Into(i, paid));
        Gain[] spoilers = [.. Spoilers([.. Gains.Except(Contacts).Except(paid)], rates)];
        foreach (var gain in spoilers)
            warn(
                $"The gain {gain.Term.Value} of {model.States[gain.To]} is counted as new infection, since it may "
                    + "outrun the removals. Lines 'new' pick another split."
            );
        return infected.Select(i => rates[i] + Into(i, spoilers));
    }

    private static NoValueException Doubt(Term term) =>
        new($"It is unclear whether {term.Value} belongs to the new infections; give those in lines 'new'.");

    private static Gain[] Preferring(IEnumerable<Gain> gains, Func<Gain, bool> mark) =>
        gains.Any(mark) ? [.. gains.Where(mark)] : [.. gains];

    private static RationalFunction Into(int i, IEnumerable<Gain> gains) =>
        RationalFunction.Sum(gains.Where(gain => gain.To == i).Select(gain => gain.Term.Value));

    /// <summary>Whether a coefficient is a multiple of another. Plain numbers all are, so those must agree.</summary>
    private static bool HasRateOf(Term term, Term other) =>
        other.Coefficient.Numerator.IsConstant
            ? (term.Coefficient / other.Coefficient).Content.Abs() == 1
            : term.Coefficient.Numerator.DivideExactly(other.Coefficient.Numerator.PrimitivePart()) is not null;

    private static Matrix At(Point point, Matrix slopes)
    {
        try
        {
            return point.At(slopes);
        }
        catch (DivideByZeroException)
        {
            throw new NoValueException("The equations have no derivative at the disease-free equilibrium.");
        }
    }

    private bool IsAtAnEntry(Gain gain) => Contacts.Any(contact => contact.To == gain.To);

    /// <summary>
    /// A nonlinear gain is new if nobody else loses it, or the susceptible do, with or without an equation. Otherwise
    /// it is a transition, or lessens one. A linear gain from an uninfected state is new too.
    /// </summary>
    private bool IsAContact(Gain gain)
    {
        if (gain.Term.Source is not null)
            return !infected.Contains(gain.Drivers[0]) || (gain.IsContact && DrawsOnItsClass(gain));
        int[] losers = [.. transmission.Losers(gain.Term)];
        return gain.Donors.Any(Susceptible.Contains)
            || losers.All(i => i == gain.To)
            || (losers.Any(Susceptible.Contains) && !losers.Contains(gain.To))
            || (gain.IsContact && losers.All(gain.Drivers.Contains));
    }

    /// <summary>
    /// Whether a depleted linear gain is a contact. Growth that the susceptible crowd, r I (1 - (T + I)/K), is not, nor
    /// is q I beside β (1 - I) I. Beside a plain contact, only its rate tells a y (1 - x) from crowded progression.
    /// </summary>
    private bool DrawsOnItsClass(Gain gain)
    {
        var (i, j) = (gain.To, gain.Drivers[0]);
        var depletions = transmission.Depletions(i, j).ToArray();
        var like = Gains.Where(other => other.To == i && other.Term.Shape == gain.Term.Shape);
        bool IsInStep(Gain other) => depletions.Any(d => HasRateOf(other.Term, d.Loss));
        bool IsCrowding(Term t) => !t.IsGain && transmission.Factors(t).Except(Susceptible).SequenceEqual([i]);
        if (transmission.Terms[i].Any(t => IsCrowding(t) && transmission.Factors(t).Length > 1))
            return false;
        if (i == j || Susceptible.Count == 0 || depletions.Any(d => d.By != i))
            return Preferring(like, IsInStep).Contains(gain);
        return IsInStep(gain) == IsMatched(gain) && gain.Term.Coefficient.AsRational is not null
            ? throw Doubt(gain.Term)
            : IsInStep(gain) && !IsMatched(gain);
    }

    /// <summary>The contacts of a compartment, less the losses that belong to the same products.</summary>
    private RationalFunction Incidence(int i)
    {
        Gain[] contacts = [.. Contacts.Where(gain => gain.To == i)];
        var isPart = transmission
            .Terms[i]
            .Where(loss => loss is { IsGain: false, IsConstant: false, Source: null })
            .ToLookup(loss => contacts.Any(contact => Lessens(loss, contact) || Depletes(loss, contact)));
        // An exchange with the susceptible, such as (k - 1) S E, is an infection wherever its sign is the other one.
        foreach (var loss in isPart[false].Where(loss => GoesBack(loss, Susceptible)))
        {
            if (model.AdmissibleValues.NeverNegative(-loss.Coefficient) != true)
                throw Doubt(loss);
        }
        return Into(i, contacts) + RationalFunction.Sum(isPart[true].Select(loss => loss.Value));
    }

    private bool GoesBack(Term loss, IEnumerable<int> to) =>
        transmission.Gainers(loss).Intersect(transmission.Factors(loss)).Intersect(to).Any();

    /// <summary>
    /// Whether a loss has the contact as a factor, and is no removal: it has a further factor and diverts the
    /// contact or has its rate, or it goes back to the susceptible, or it goes on when its compartment is empty.
    /// </summary>
    private bool Lessens(Term loss, Gain contact) =>
        loss.Shape.Numerator.DivideExactly(contact.Term.Shape.Numerator) is not null
        && (
            (
                contact.Term.Source is null
                && Transmission.IsMultiple(loss, contact.Term)
                && (HasRateOf(loss, contact.Term) || transmission.Gainers(loss).Any())
            )
            || GoesBack(loss, Susceptible.Intersect(transmission.Factors(contact.Term)))
            || !transmission.Factors(loss).Contains(contact.To)
        );

    /// <summary>
    /// In β (N - I - V) I, the loss β V I could also be a removal of I by V. It is a depletion if it has the rate of
    /// β I². Other numbers show nothing, unless I is taken from V's source as well, or V is empty anyway.
    /// </summary>
    private bool Depletes(Term loss, Gain contact)
    {
        if (contact is not { Donors: [], Drivers: [var driver], To: var i } || loss.Shape == contact.Term.Shape)
            return false;
        var depletions = transmission.Depletions(i, driver).ToArray();
        if (depletions.Where(d => d.Loss == loss).ToArray() is not [var (_, by), ..])
            return false;
        var own = depletions.Where(d => d.By == i && d.Loss.Shape.Denominator == loss.Shape.Denominator);
        if (driver != i || own.Any(d => HasRateOf(loss, d.Loss)))
            return true;
        return own.Any(d => d.Loss.Coefficient.Numerator.IsConstant)
            && (
                transmission.Terms[by].Any(term => !term.IsGain && term.Shape == model.States[i])
                || (DiseaseFree.Coordinates[by].IsZero ? false : throw Doubt(loss))
            );
    }

    /// <summary>
    /// Those gains in one infected state that an uninfected class loses, as the newborn do in vertical transmission:
    /// the ones that equal a loss, or else those that enter where infection does, if the losses cover them.
    /// </summary>
    private Gain[] Paid(Gain[] like)
    {
        // A class that is not susceptible, and gains too, only receives less.
        var spared = transmission.Gainers(like[0].Term).Except(Susceptible).Union(infected).ToHashSet();
        var losses = transmission.Like[like[0].Term.Shape].Where(e => !e.Term.IsGain && !spared.Contains(e.Of));
        if (!losses.Any())
            return [];
        Gain[] equal =
        [
            .. like.GroupBy(gain => gain.Term.Coefficient)
                .Where(same => losses.Any(loss => loss.Term.Coefficient == -same.Key))
                .SelectMany(same => Preferring(same, IsAtAnEntry)),
        ];
        var chosen = equal.Length > 0 ? equal : [.. like.Where(IsAtAnEntry)];
        var excess = Transmission.Total(losses.Select(loss => loss.Term).Concat(chosen.Select(gain => gain.Term)));
        return model.AdmissibleValues.NeverNegative(-excess) switch
        {
            true => chosen,
            false when equal.Length == 0 => [],
            _ => throw Doubt(like[0].Term),
        };
    }

    /// <summary>Only a gain on a cycle of transitions can spoil V, and each block of V is judged alone.</summary>
    private IEnumerable<Gain> Spoilers(Gain[] transitions, Dictionary<int, RationalFunction> incidence)
    {
        var edges = transitions.SelectMany(gain => gain.Drivers.Select(driver => (gain.To, driver))).ToHashSet();
        var n = infected.Length;
        return from positions in new Matrix(n, n, (a, b) => edges.Contains((infected[a], infected[b])) ? 1 : 0).Blocks()
               let block = positions.Select(a => infected[a]).ToArray()
               let inside = transitions.Where(gain => block.Contains(gain.To) && gain.Drivers.All(block.Contains))
               let unmatched = inside.Where(gain => gain.Term.Source is not null && !IsMatched(gain)).ToArray()
               where unmatched.Length > 0
               from gain in Spoilers(unmatched, block, Slopes(block, i => model.Rates[i] - incidence[i]))
               select gain;
    }

    /// <summary>
    /// None, if the infected die out with all of the gains. Else each one that spoils that alone; and if the others
    /// do so together, those of them that are not shedding and take more from their source than it loses.
    /// </summary>
    private Gain[] Spoilers(Gain[] gains, int[] block, Matrix slopes)
    {
        var point = At(Face, slopes).Entries.Any(model.HasStates) ? DiseaseFree : Face;
        var all = At(point, slopes);
        if (DiesOut([]))
            return [];
        Gain[] alone = [.. gains.Where(gain => !DiesOut(gains.Except([gain])))];
        if (alone.Length == gains.Length || DiesOut(alone))
            return alone;
        var totals = new Matrix(1, block.Length, (_, _) => 1) * Without(alone);
        var rest = Preferring(gains.Except(alone), gain =>
            !Always(Formula.Nonpositive(totals[0, block.IndexOf(gain.Drivers[0])]))
        );
        Gain[] births = [.. alone, .. Preferring(rest, gain => gain.Drivers[0] == gain.To || IsAtAnEntry(gain))];
        return DiesOut(births) ? births : throw Doubt(gains[0].Term);

        Matrix Without(IEnumerable<Gain> some) => all - Slopes(block, i => Into(i, some));
        bool DiesOut(IEnumerable<Gain> without) => Always(Metzler.Abscissa(Without(without), Signs.Negative));

        // A state that may not be the disease-free equilibrium is no counterexample.
        bool Always(Formula goal) =>
            model.AdmissibleValues.Always(goal, point.Guards) is { } truth
            && (truth || !goal.Symbols.Any(model.IsState))
                ? truth
                : throw Doubt(gains[0].Term);
    }

    private Matrix Slopes(int[] block, Func<int, RationalFunction> rate) =>
        Model.Derivatives([.. block.Select(rate)], [.. block.Select(i => model.States[i])]);

    /// <summary>Whether a gain comes from another state, and some other equation loses each of its monomials.</summary>
    private bool IsMatched(Gain gain)
    {
        var lost = transmission.Like[gain.Term.Shape].Where(e => e.Of != gain.To).Select(e => -e.Term.Coefficient);
        return gain.Drivers[0] != gain.To
            && !Term.Monomials(gain.Term.Coefficient).Except(lost.SelectMany(Term.Monomials)).Any();
    }
}
