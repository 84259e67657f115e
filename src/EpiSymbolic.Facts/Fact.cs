namespace EpiSymbolic.Facts;

/// <summary>
/// The hypotheses imply the goal, for all real values of the symbols and all smooth unknown functions.
/// </summary>
internal sealed class Fact
{
    private Fact(Formula hypotheses, Formula goal, Certificate certificate) =>
        (Hypotheses, Goal, Certificate) = (hypotheses, goal, certificate);

    public Formula Hypotheses { get; }
    public Formula Goal { get; }
    public Certificate Certificate { get; }

    /// <summary>
    /// The only way to make a fact: the certificate must refute the hypotheses together with the goal's negation.
    /// </summary>
    public static Fact? Check(Formula hypotheses, Formula goal, Certificate certificate) =>
        certificate.Closes(Theory.Translate(!goal & hypotheses)) ? new(hypotheses, goal, certificate) : null;
}
