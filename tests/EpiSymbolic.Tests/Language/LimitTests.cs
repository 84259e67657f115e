using EpiSymbolic.Import;
using EpiSymbolic.Syntax;
using EpiSymbolic.Tests.Import;

namespace EpiSymbolic.Tests.Language;

/// <summary>Each input is read on a thread with the 1 MiB stack that Windows gives a program.</summary>
public class LimitTests
{
    private static readonly Dictionary<string, Func<(string Text, string Path)>> Inputs = new()
    {
        ["brackets"] = () => Epi(Nest("(", "S", ")", 200_000)),
        ["powers"] = () => Epi(Nest("S^", "2", "", 200_000)),
        ["quotients"] = () => Epi(Nest("", "S", "/a", 200_000)),
        ["roots"] = () => Epi(Nest("√", "S", "", 200_000)),
        ["coordinates"] = () => Epi("S\nlet k = " + Nest("(", "S", " at dfe)", 200_000)),
        ["tower"] = () => Epi("9^9^9^9*S"),
        ["exponent"] = () => Epi("1e999999999*S"),
        ["digits"] = () => Epi(new string('7', 5_000)),
        ["name"] = () => Epi(new string('a', 5_000)),
        ["squares"] = () => Epi("a60\nlet a0 = S" + Lines(60, i => $"let a{i} = a{i - 1}^2")),
        ["doubling"] = () => Epi("a60\nlet a0 = S" + Lines(60, i => $"let a{i} = a{i - 1}*a{i - 1}")),
        ["chain"] = () => Epi("a20000\nlet a0 = S" + Lines(20_000, i => $"let a{i} = a{i - 1}")),
        ["functions"] = () => Epi("f40(S)\nlet f0(x) = x" + Lines(40, i => $"let f{i}(x) = f{i - 1}(x) + f{i - 1}(x)")),
        ["arguments"] = () => Epi(Nest("f(", "S", ")", 60) + "\nlet f(x) = x*x"),
        ["states"] = () => Epi("1\nI[k]' = 1 for k in 1..3000"),
        ["family"] = () => Epi("sum(a[i, j, k] for i in 1..999, j in 1..999, k in 1..999)"),
        ["errors"] = () => Epi("1" + Lines(1_000, _ => "?")),
        ["macro"] = () => (@"\def\a{\a\a} $$\dot S = \a$$", "m.tex"),
        ["macros"] = () => (@"\def\d#1{#1#1} $$\dot S = " + Nest(@"\d{", "S", "}", 60) + "$$", "m.tex"),
        ["groups"] = () => (@"$$\dot S = " + Nest(@"\frac{", "S", "}{2}", 20_000) + "$$", "m.tex"),
        ["elements"] = () => (Sbml.WithRate(Nest("<apply><minus/>", "<ci>x</ci>", "</apply>", 20_000)), "m.xml"),
        ["recursion"] = () =>
            (Sbml.WithRate(Sbml.Call("f", "x"), Sbml.Function("f", "u", Sbml.Call("f", "u"))), "m.xml"),
        ["json"] = () => (Nest("{\"a\":", "1", "}", 20_000), "m.json"),
        ["rate"] = () => (AmrTests.Net(Nest("-(", "S", ")", 20_000)), "m.json"),
    };

    public static TheoryData<string> Kinds => [.. Inputs.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void PastALimitTheInputIsRefused(string kind)
    {
        var (text, path) = Inputs[kind]();
        var cause = OnSmallStack(() => Reading.Cause(text, path));
        Assert.Matches("limit of|stopped after|maximum configured depth", cause);
    }

    [Fact]
    public void EntitiesAreNeitherExpandedNorFetched() =>
        Assert.Contains(
            "DTD",
            Reading.Cause(
                """<?xml version="1.0"?><!DOCTYPE sbml [<!ENTITY a "aa"><!ENTITY b "&a;&a;"><!ENTITY c SYSTEM "other.txt">]><sbml>&b;&c;</sbml>""",
                "m.xml"
            )
        );

    [Fact]
    public void AFileOverTheSizeLimitIsRefused() =>
        Assert.Contains(
            "limit of 16 MiB",
            Reading.WithFile(
                new byte[InputLimits.FileBytes + 1],
                ".epi",
                path => Assert.Throws<InputException>(() => ModelReader.Read(path)).Message
            )
        );

    [Fact]
    public void TheDeepestFormulasThatAreAcceptedCanBeVerified()
    {
        string[] rates =
        [
            Nest("(a + ", "S", ")", InputLimits.Nesting - 1),
            "a290\nlet a0 = S" + Lines(290, i => $"let a{i} = a{i - 1} + 1"),
        ];
        Assert.All(
            rates,
            rate =>
                Assert.Equal(
                    Verdict.Proved,
                    OnSmallStack(() =>
                    {
                        var model = Reading.Read($"S' = {rate}\nclaim \"a\": jacobian = [[1]]").Model;
                        return EpiSymbolic.Claims.Verifier.Verify(model, model.Claims[0], new()).Verdict;
                    })
                )
        );
    }

    [Fact]
    public void ALongSumIsNotDeep() =>
        Assert.Equal(
            50_001,
            OnSmallStack(() =>
                ModelReader.Parse(Epi(Nest("", "S", " + a", 50_000)).Text).Model.States[0].Rate.Children().Length
            )
        );

    private static (string Text, string Path) Epi(string rate) => ("S' = " + rate, "m.epi");

    private static string Nest(string open, string middle, string close, int count) =>
        string.Concat(Enumerable.Repeat(open, count)) + middle + string.Concat(Enumerable.Repeat(close, count));

    private static string Lines(int count, Func<int, string> line) =>
        string.Concat(Enumerable.Range(1, count).Select(i => "\n" + line(i)));

    private static T OnSmallStack<T>(Func<T> work)
    {
        var task = new Task<T>(work);
        var thread = new Thread(() => task.RunSynchronously(TaskScheduler.Default), 1 << 20);
        thread.Start();
        thread.Join();
        return task.GetAwaiter().GetResult();
    }
}
