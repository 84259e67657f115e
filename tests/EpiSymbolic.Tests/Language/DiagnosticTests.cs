using EpiSymbolic.Import;
using EpiSymbolic.Syntax;

namespace EpiSymbolic.Tests.Language;

public class DiagnosticTests
{
    private const string Sir = "parameters beta, gamma\nS' = -beta*S*I\nI' = beta*S*I - gamma*I\n";

    [Fact]
    public void AnErrorShowsItsPlaceItsLineAndAFix() =>
        Assert.Equal(
            """
            model.epi:2:7: unknown name 'gama'
                I' = -gama*I
                      ^
              Did you mean 'gamma'?
            """,
            Reading.Refusal("parameters gamma\nI' = -gama*I").Message
        );

    [Fact]
    public void AllErrorsAreReportedAtOnceAndNoneTwice()
    {
        var refusal = Reading.Refusal(
            """
            parameters beta, gamma
            S' = -beta*S*(I
            I' = beta*S*I - gama*I + k
            I' = 3
            let k = (gamma
            let a = b + 1
            let b = 2*a
            case c: beta = $
            claim "a": stabel(dfe) with c
            claim "b": k > 0 with c
            """
        );
        Assert.Equal(
            [(2, 14), (3, 17), (4, 1), (5, 9), (6, 5), (8, 16), (9, 12)],
            refusal.Diagnostics.Select(error => (error.Place.Line, error.Place.Column))
        );
    }

    [Theory]
    [InlineData("S' = 1", "two equations; the first is on line 2")]
    [InlineData("flow S ->: 1", "both an equation and flows")]
    [InlineData("let beta = 1", "already a parameter")]
    [InlineData("let a = b\nlet b = a", "circular: a -> b -> a")]
    [InlineData("values beta = gamma, gamma = beta", "circular")]
    [InlineData("infectd I", "Did you mean 'infected'")]
    [InlineData("infected I, J", "'J' is not a state")]
    [InlineData("infected I\nnew S: 1", "not infected")]
    [InlineData("parameters p in [1, 0]", "empty")]
    [InlineData("states S in [0, 0]", "a single point")]
    [InlineData("values S = 1", "with 'initial'")]
    [InlineData("values beta = 1, beta = 2", "given twice")]
    [InlineData("case c: beta = S", "cannot depend on the state 'S'")]
    [InlineData("point P = (1, 2, 3)", "a point with 2 coordinates")]
    [InlineData("let M = [[1]]\nnoise", "a name for the noise")]
    [InlineData("let k = Sİ", "only on the left")]
    [InlineData("let k = (1]", "does not match")]
    [InlineData("let k = 1)", "closes no bracket")]
    [InlineData("model \"a", "never closed")]
    [InlineData("R = gamma*I - R", "write R' =")]
    [InlineData("function H(I, S)\nlet k = H(I)", "takes 2 arguments, not 1")]
    public void AFaultyDeclarationIsNamed(string line, string cause) =>
        Assert.Contains(cause, Reading.Cause(Sir + line));

    [Fact]
    public void APowerOfAFunctionIsNotAParameter() =>
        Assert.Contains("'log' needs its argument", Reading.Cause("S' = log^2(S) - a*S"));

    [Theory]
    [InlineData("stable(dfe, 1)", "takes 1 argument, not 2")]
    [InlineData("stable(beta)", "a point with 2 coordinates")]
    [InlineData("stable", "needs its arguments")]
    [InlineData("bounded(S)", "takes no arguments")]
    [InlineData("hurwitz(3) > 0", "from 1 to 2")]
    [InlineData("jacobian > 0", "a scalar is needed")]
    [InlineData("jacobian = [[1, 2]]", "cannot be compared with a 1 by 2 matrix")]
    [InlineData("jacobian = [[1, 2], [3]]", "this row has 1 entries")]
    [InlineData("jacobian[1, 3] = 0", "from 1 to 2")]
    [InlineData("det(beta) = 0", "square matrix")]
    [InlineData("eigenvalues = (1, 2)", "A multiset is written")]
    [InlineData("diff(R0, 2) = 0", "a state or a parameter")]
    [InlineData("forward(S)", "the name of a parameter")]
    [InlineData("charpoly(S) = 0", "is a state")]
    [InlineData("R0 ~ beta", "written in digits")]
    [InlineData("R0 = stable(dfe)", "has no value")]
    [InlineData("not R0 > 1", "only before a predicate")]
    [InlineData("R0", "a comparison")]
    [InlineData("R0 > 1 with nothing", "no case named")]
    [InlineData("R0 > 1 if beta > 1 if gamma > 1", "only one 'if'")]
    [InlineData("R0 > 1 expect refutd", "Did you mean 'refuted'")]
    public void AFaultyClaimIsNamed(string claim, string cause) =>
        Assert.Contains(cause, Reading.Cause($"{Sir}claim \"a\": {claim}"));

    [Fact]
    public void AFileThatIsMissingEmptyOrBinaryIsRefused()
    {
        Assert.Contains(
            "no such file",
            Assert.Throws<InputException>(() => ModelReader.Read("no-such-model.epi")).Message
        );
        Assert.Contains("no equations", Reading.Cause("# nothing"));
        Assert.Contains(
            "PDF",
            Reading.WithFile("%PDF-1.7"u8.ToArray(), ".epi", path =>
                Assert.Throws<InputException>(() => ModelReader.Read(path)).Message
            )
        );
    }

    [Fact]
    public void ALongLineIsCutAroundTheErrorAndControlCharactersAreNotEchoed()
    {
        var lines = Reading
            .Refusal($"S' = {string.Concat(Enumerable.Repeat("a + ", 500))}\u001B[2J")
            .Message.Split('\n');
        Assert.All(lines, line => Assert.True(line.Length < 140 && !line.Any(char.IsControl), line));
    }
}
