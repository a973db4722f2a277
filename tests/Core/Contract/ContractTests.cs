using System.Globalization;

namespace TwinkleGa.Core.Tests.Contract;

/// <summary>Every search and driver on generated problems. TWINKLEGA_CONTRACT picks other cases: "17", "17,40" or "1-5000".</summary>
public class ContractTests
{
    private const string QuickCases = "1-200,1021,1285";

    public static TheoryData<int> Numbers => [.. (Environment.GetEnvironmentVariable("TWINKLEGA_CONTRACT") ?? QuickCases).Split(',')
        .Select(range => Array.ConvertAll(range.Split('-'), end => int.Parse(end, CultureInfo.InvariantCulture)))
        .SelectMany(ends => Enumerable.Range(ends[0], ends[^1] - ends[0] + 1))];

    [Theory]
    [MemberData(nameof(Numbers))]
    public void ARunObeysEveryRule(int number)
    {
        var it = Case.Generate(number);
        TestContext.Current.TestOutputHelper!.WriteLine(it.ToString());
        List<string> broken;
        try
        {
            var run = it.Drive(new CaseRun(it));
            broken = [.. Rules.All.SelectMany(rule => rule(it, run).Take(1).Select(finding => $"{rule.Method.Name}: {finding}"))];
        }
        catch (Exception error)
        {
            throw new InvalidOperationException($"{it} threw. Replay it with TWINKLEGA_CONTRACT={number}.", error);
        }

        Assert.True(broken.Count == 0, $"{it} breaks\n  {string.Join("\n  ", broken)}\nReplay it with TWINKLEGA_CONTRACT={number}.");
    }
}
