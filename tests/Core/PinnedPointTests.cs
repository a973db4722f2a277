using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Core.Tests;

/// <summary>Holds every point that one of the paper's variants asks for, and every row, to the hashes in PinnedPoints.txt.</summary>
public class PinnedPointTests
{
    private const int Seed = 11;
    private const int Budget = 6000;

    public static TheoryData<string> VariantNames => [.. Variant.Paper.Select(variant => variant.Name)];

    [Theory]
    [MemberData(nameof(VariantNames))]
    public void AVariantAsksForItsPinnedPoints(string variant)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The last bit of exp and sin differs between C libraries.");
        var pinned = File.ReadLines(PinFile()).Where(line => line.StartsWith($"{variant} ", StringComparison.Ordinal));
        var found = PinnedProblems.Names.Select(problem => $"{variant} {problem} {Hash(variant, problem)}").ToList();
        Assert.Equal(pinned, found);
    }

    private static string PinFile() => Path.Combine(AppContext.BaseDirectory, "PinnedPoints.txt");

    private static string Hash(string variant, string problemName)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var budget in new long?[] { 37, Budget, null })
        {
            var problem = PinnedProblems.Create(problemName, point => hash.AppendData(MemoryMarshal.AsBytes(point)));
            var rules = new StopRules { MaxEvaluations = budget, StallGenerations = budget is null ? 40 : null };
            foreach (var row in Runner.Rows(new RunRequest(problem, Variant.Named(variant), Seed, rules)))
            {
                hash.AppendData(Encoding.UTF8.GetBytes(Invariant.Text(
                    $"{row.Generation} {row.Evaluations} {row.Failures} " +
                    $"{row.Best?.Value} {row.MeanValue} {row.Diversity} {row.StopReason}")));
            }
        }

        return Convert.ToHexString(hash.GetHashAndReset(), 0, 8);
    }
}
