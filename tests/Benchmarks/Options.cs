using System.Text.RegularExpressions;
using TwinkleGa.Core;

namespace TwinkleGa.Benchmarks;

internal sealed record Options
{
    public const string Usage =
        "[--solvers Auto,TGA] [--seeds 3] [--first-seed 1] [--dimensions 2,10,30] [--filter regex] [--budget 10000]"
        + " [--seconds 10] [--data folder] [--pagmo library] [--python program]";

    public IReadOnlyList<string> Solvers { get; init; } = [Variant.Default.Name];

    /// <summary>Null leaves the number of runs to the command.</summary>
    public int? SeedCount { get; init; }

    public int FirstSeed { get; init; } = 1;

    public IReadOnlyList<int> Dimensions { get; init; } = [2, 10, 30];

    public string Filter { get; init; } = "";

    /// <summary>Evaluations for each variable.</summary>
    public int Budget { get; init; } = 10_000;

    /// <summary>CPU time for each run.</summary>
    public int Seconds { get; init; } = 10;

    public string DataFolder { get; init; } = Path.Combine("..", "shared", "data");

    /// <summary>The library built from Peers/pagmo_search.cpp.</summary>
    public string? PagmoLibrary { get; init; }

    /// <summary>A Python that has SciPy.</summary>
    public string? Python { get; init; }

    public static Options Parse(string[] arguments) => arguments.Chunk(2).Aggregate(new Options(), (options, pair) => pair switch
    {
        ["--solvers", var names] => options with { Solvers = names.Split(',') },
        ["--seeds", var count] => options with { SeedCount = Count(count) },
        ["--first-seed", var seed] => options with { FirstSeed = Count(seed) },
        ["--dimensions", var sizes] => options with { Dimensions = Array.ConvertAll(sizes.Split(','), size => Count(size, least: 2)) },
        ["--filter", var pattern] => options with { Filter = pattern },
        ["--budget", var count] => options with { Budget = Count(count) },
        ["--seconds", var count] => options with { Seconds = Count(count) },
        ["--data", var folder] => options with { DataFolder = folder },
        ["--pagmo", var path] => options with { PagmoLibrary = path },
        ["--python", var path] => options with { Python = path },
        _ => throw Fault.Argument("UnknownOption", $"'{string.Join(' ', pair)}' is not an option with its value. Use {Usage}."),
    });

    public int[] Seeds(int defaultCount) => [.. Enumerable.Range(FirstSeed, SeedCount ?? defaultCount)];

    public bool Includes(string name) => Regex.IsMatch(name, Filter, RegexOptions.IgnoreCase);

    private static int Count(string text, int least = 1) => int.TryParse(text, out var count) && count >= least
        ? count
        : throw Fault.Argument("BadCount", $"'{text}' is not a whole number of at least {least}.");
}
