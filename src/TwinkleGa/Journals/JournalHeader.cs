using System.Text.Json;
using System.Text.Json.Nodes;
using TwinkleGa.Core.Runs;
using TwinkleGa.Packing;

// The fields' names are the format's, and must not follow a renamed property.
#pragma warning disable CA1507

namespace TwinkleGa.Journals;

/// <summary>A journal's first line: which problem it belongs to.</summary>
internal sealed record JournalHeader(string Problem, SearchSpace Space, int ConstraintCount, Dictionary<string, string> Fingerprint)
{
    public const int Version = 1;

    /// <summary>How every journal starts, of whatever version.</summary>
    public static ReadOnlySpan<byte> Opening => """{"Format":"TwinkleGa.Journal","""u8;

    public static JournalHeader Read(JsonElement json) => new(
        json.GetProperty("Problem").GetString()!,
        SpaceJson.Unpack(json.GetProperty("Variables"), ValueUnpacker.Lenient),
        json.GetProperty("Constraints").GetArrayLength(),
        json.GetProperty("Fingerprint").EnumerateObject().DistinctBy(part => part.Name, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(part => part.Name, part => part.Value.GetString()!, StringComparer.OrdinalIgnoreCase));

    public static JsonObject Write(ProblemDefinition problem, Dictionary<string, string> fingerprint) => new()
    {
        ["Format"] = "TwinkleGa.Journal",
        ["Version"] = Version,
        ["Problem"] = problem.Name,
        ["Goal"] = problem.Maximize ? "Maximize" : "Minimize",
        ["Variables"] = SpaceJson.Pack(problem.Space, _ => ValuePacker.Lenient),
        ["Constraints"] = new JsonArray([.. problem.Objective.Constraints.Select(text => JsonValue.Create(text))]),
        ["Fingerprint"] = new JsonObject(fingerprint.Select(part => KeyValuePair.Create(part.Key, (JsonNode?)part.Value))),
    };
}

/// <summary>What decides the points that a search asks for. The header holds the first, and a line of its own each later one.</summary>
/// <param name="Settings">As JSON. They are only compared.</param>
internal sealed record JournalSearch(long Seed, string Settings)
{
    public static JournalSearch Of(RunRequest request) => new(request.Seed, Json.Write(new
    {
        Variant = VariantJson.Of(request.Variant),
        InitialGuess = request.Guesses,
    }));

    public static JournalSearch Read(JsonElement json) => new(json.GetProperty("Seed").GetInt64(), json.GetProperty("Settings").GetRawText());

    public JsonObject AddTo(JsonObject line, StopRules limits)
    {
        line["Seed"] = Seed;
        line["Settings"] = JsonNode.Parse(Settings);
        line["Limits"] = JsonSerializer.SerializeToNode(new { limits.MaxGenerations, limits.MaxEvaluations, limits.MaxSeconds, limits.Target, limits.StallGenerations }, Json.Options);
        return line;
    }
}
