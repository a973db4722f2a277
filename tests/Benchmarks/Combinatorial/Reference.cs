using System.Text.Json;
using System.Text.Json.Serialization;

namespace TwinkleGa.Benchmarks.Combinatorial;

/// <summary>What reference.json holds: the least cost that any run has found for each instance, and the tuned annealers.</summary>
internal sealed record Reference(SortedDictionary<string, double> BestCosts, SortedDictionary<string, AnnealerSettings> Annealers)
{
    public static readonly int[] Budgets = [20_000, 200_000];

    private static readonly double[] TargetGaps = [0.2, 0.1, 0.05, 0.02, 0.01, 0.005, 0.001, 0];
    private static readonly JsonSerializerOptions Format = new() { WriteIndented = true, Converters = { new JsonStringEnumConverter() } };

    public static string Folder { get; } = FindFolder();

    private static string File => Path.Combine(Folder, "reference.json");

    public static Reference Load() => JsonSerializer.Deserialize<Reference>(System.IO.File.ReadAllText(File), Format)!;

    public static string Key(Family family, int budget) => $"{family.Name} at {budget}";

    public void Save() => System.IO.File.WriteAllText(File, JsonSerializer.Serialize(this, Format) + "\n");

    /// <summary>Gives the cost back, and keeps it if it is a record.</summary>
    public double Offer(ProblemDefinition instance, double cost)
    {
        if (cost < BestCosts.GetValueOrDefault(instance.Name, double.PositiveInfinity))
        {
            BestCosts[instance.Name] = cost;
        }

        return cost;
    }

    public double Gap(ProblemDefinition instance, double cost) => (cost - BestCosts[instance.Name]) / Math.Abs(BestCosts[instance.Name]);

    public double ShareOfTargets(ProblemDefinition instance, double cost) =>
        TargetGaps.Count(target => Gap(instance, cost) <= target) / (double)TargetGaps.Length;

    private static string FindFolder()
    {
        var root = new DirectoryInfo(AppContext.BaseDirectory);
        while (!Directory.Exists(Path.Combine(root.FullName, "tests", "Benchmarks")))
        {
            root = root.Parent ?? throw new DirectoryNotFoundException("The benchmarks must run inside a checkout.");
        }

        return Path.Combine(root.FullName, "tests", "Benchmarks", "Combinatorial");
    }
}
