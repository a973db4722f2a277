using System.Text.Json;
using System.Text.Json.Nodes;
using TwinkleGa.Packing;

namespace TwinkleGa.Journals;

/// <summary>
/// The evaluations that the latest run ruled out as its answer, as when a precondition was added since. A reader could not tell
/// that by itself.
/// </summary>
internal sealed record JournalExclusion(long[] Numbers) : IJournalRecord
{
    private const string Field = "Excluded";

    /// <summary>Null for a line of another kind.</summary>
    public static JournalExclusion? Read(JsonElement json) =>
        json.TryGetProperty(Field, out var numbers) ? new([.. numbers.EnumerateArray().Select(number => number.GetInt64())]) : null;

    public JsonObject AddTo(JsonObject line)
    {
        line[Field] = new JsonArray([.. Numbers.Select(number => JsonValue.Create(number))]);
        return line;
    }
}
