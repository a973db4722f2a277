using System.Globalization;
using System.Text.Json;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Packing;

/// <summary>One finished evaluation.</summary>
internal readonly record struct EvaluationRecord(long Number, double[] Point, StoredResult Result, bool Feasible, double Violation, double Seconds);

/// <summary>An evaluation as one JSON object: a line of a journal, or a session's answer.</summary>
internal static class EvaluationJson
{
    // In the order of Relation. They are part of the journal's format.
    private static readonly string[] Relations = ["le", "ge", "lt", "gt", "eq", "holds"];

    public static void Write(Utf8JsonWriter json, long number, Trial trial)
    {
        json.WriteStartObject();
        json.WriteNumber("Evaluation"u8, number);
        json.WritePropertyName("Value"u8);
        WriteReal(json, trial.Value);
        json.WriteBoolean("Feasible"u8, trial.Feasible);
        json.WritePropertyName("Violation"u8);
        WriteReal(json, trial.Violation);
        json.WriteNumber("Seconds"u8, trial.Seconds);
        json.WriteStartArray("Point"u8);
        foreach (var coordinate in trial.Point)
        {
            json.WriteNumberValue(coordinate);
        }

        json.WriteEndArray();
        WriteComparisons(json, trial.Comparisons);
        if (trial.Measurements is { } measurements)
        {
            json.WritePropertyName("Measurements"u8);
            new System.Text.Json.Nodes.JsonObject(measurements.Select(field => KeyValuePair.Create(field.Key, ValuePacker.Lenient.Pack(field.Value)))).WriteTo(json);
        }

        if (trial.Error is not null)
        {
            json.WriteString("Error"u8, trial.Error);
        }

        json.WriteEndObject();
        json.Flush();
    }

    /// <summary>Fields that it does not know are a later release's, and are skipped.</summary>
    public static EvaluationRecord Read(JsonElement json, SearchSpace space)
    {
        var (point, index) = (new double[space.Width], 0);
        foreach (var coordinate in json.GetProperty("Point"u8).EnumerateArray())
        {
            point[index++] = coordinate.GetDouble();
        }

        if (index < point.Length)
        {
            throw new JsonException("The point has too few numbers.");
        }

        var result = new StoredResult(
            ReadReal(json.GetProperty("Value"u8)),
            json.TryGetProperty("Comparisons"u8, out var comparisons) ? [.. comparisons.EnumerateArray().Select(ReadComparison)] : [],
            json.TryGetProperty("Measurements"u8, out var fields) ? [.. fields.EnumerateObject().Select(field => KeyValuePair.Create(field.Name, ValueUnpacker.Lenient.Unpack(field.Value)))] : null,
            json.TryGetProperty("Error"u8, out var error) ? error.GetString() : null);
        return new(json.GetProperty("Evaluation"u8).GetInt64(), point, result, json.GetProperty("Feasible"u8).GetBoolean(),
            ReadReal(json.GetProperty("Violation"u8)), json.GetProperty("Seconds"u8).GetDouble());
    }

    private static void WriteComparisons(Utf8JsonWriter json, ReadOnlySpan<Comparison> comparisons)
    {
        if (comparisons.IsEmpty)
        {
            return;
        }

        json.WriteStartArray("Comparisons"u8);
        foreach (var comparison in comparisons)
        {
            json.WriteStartArray();
            json.WriteNumberValue(comparison.Constraint);
            WriteReal(json, comparison.Left);
            json.WriteStringValue(Relations[(int)comparison.Relation]);
            WriteReal(json, comparison.Right);
            json.WriteEndArray();
        }

        json.WriteEndArray();
    }

    private static Comparison ReadComparison(JsonElement parts) => Array.IndexOf(Relations, parts[2].GetString()) is >= 0 and var relation
        ? new(parts[0].GetInt32(), ReadReal(parts[1]), (Relation)relation, ReadReal(parts[3]))
        : throw new JsonException($"{parts[2]} is not a comparison.");

    // JSON has no number for NaN or an infinity.
    private static void WriteReal(Utf8JsonWriter json, double number)
    {
        if (double.IsFinite(number))
        {
            json.WriteNumberValue(number);
        }
        else
        {
            json.WriteStringValue(number.ToString(CultureInfo.InvariantCulture));
        }
    }

    private static double ReadReal(JsonElement number) =>
        number.ValueKind == JsonValueKind.String ? double.Parse(number.GetString()!, CultureInfo.InvariantCulture) : number.GetDouble();
}
