using System.Text.Json;
using System.Text.Json.Nodes;
using TwinkleGa.Core.Runs;
using TwinkleGa.Packing;

// The fields' names are the format's, and must not follow a renamed property.
#pragma warning disable CA1507

namespace TwinkleGa.Journals;

/// <summary>What decides the points that a search asks for. The header holds the first, and a line of its own each later one.</summary>
/// <param name="Settings">As JSON. They are only compared.</param>
internal sealed record JournalSearch(long Seed, string Settings) : IJournalRecord
{
    public static JournalSearch Of(RunRequest request) => new(request.Seed, Json.Write(new
    {
        Variant = VariantJson.Of(request.Variant),
        InitialGuess = request.Guesses,
        Defaults = JournalDefaults.Of(request.Problem.Space),
    }));

    /// <summary>As JSON; null without any.</summary>
    public string? Defaults => (JsonNode.Parse(Settings) as JsonObject)?["Defaults"]?.ToJsonString();

    public static JournalSearch Read(JsonElement json) =>
        new(json.GetProperty("Seed").GetInt64(), json.GetProperty("Settings").GetRawText());

    public JsonObject AddTo(JsonObject line, StopRules rules)
    {
        var limits = new { rules.MaxGenerations, rules.MaxEvaluations, rules.MaxSeconds, rules.Target, rules.StallGenerations };
        line["Seed"] = Seed;
        line["Settings"] = JsonNode.Parse(Settings);
        line["Limits"] = Json.ToObject(limits);
        return line;
    }
}
