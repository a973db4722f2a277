using System.Text.Json;
using System.Text.Json.Nodes;
using TwinkleGa.Packing;

namespace TwinkleGa.Journals;

/// <summary>The -MaxEvaluations of a request, which later requests keep to.</summary>
internal sealed record JournalPlan(long Total) : IJournalRecord
{
    private const string Field = "Planned";

    /// <summary>Null for a line of another kind.</summary>
    public static JournalPlan? Read(JsonElement json) => json.TryGetProperty(Field, out var total) ? new(total.GetInt64()) : null;

    public JsonObject ToJson() => new() { [Field] = Total };
}
