using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace TwinkleGa.Packing;

/// <summary>A trial as one JSON object: a line of a journal, or a session's answer. <see cref="EvaluationParser"/> reads it.</summary>
internal static class EvaluationJson
{
    /// <summary>In the order of <see cref="Relation"/>. They are part of the journal's format.</summary>
    public static readonly string[] Relations = ["le", "ge", "lt", "gt", "eq", "holds"];

    public static void Write(Utf8JsonWriter json, long number, Trial trial, PointSource source = PointSource.Search)
    {
        json.WriteStartObject();
        json.WriteNumber("Evaluation"u8, number);
        json.WritePropertyName("Value"u8);
        WriteReal(json, trial.Value);
        if (trial.Values.Length > 1)
        {
            WriteReals(json, "Values"u8, trial.Values);
        }

        json.WriteBoolean("Feasible"u8, trial.Feasible);
        json.WritePropertyName("Violation"u8);
        WriteReal(json, trial.Violation);
        json.WriteNumber("Seconds"u8, trial.Seconds);
        WritePoint(json, trial.Point);
        if (source != PointSource.Search)
        {
            json.WriteBoolean("UserPoint"u8, true);
        }

        if (source == PointSource.UserAgainstPrecondition)
        {
            json.WriteBoolean("Forbidden"u8, true);
        }

        WriteComparisons(json, trial.Comparisons);
        if (trial.Measurements is { } measurements)
        {
            var fields = measurements.Select(field => KeyValuePair.Create(field.Key, ValuePacker.Lenient.Pack(field.Value)));
            json.WritePropertyName("Measurements"u8);
            new JsonObject(fields).WriteTo(json);
        }

        if (trial.Curve is { } curve)
        {
            WriteReals(json, "Curve"u8, curve.Values);
        }

        if (trial.Curve?.Forecast is { } forecast)
        {
            json.WriteNumber("Forecast"u8, forecast);
        }

        if (trial.Error is not null)
        {
            json.WriteString("Error"u8, trial.Error);
        }

        json.WriteEndObject();
        json.Flush();
    }

    public static void WriteOpenTrial(Utf8JsonWriter json, long number, ReadOnlySpan<double> point)
    {
        json.WriteStartObject();
        json.WriteNumber("Requested"u8, number);
        WritePoint(json, point);
        json.WriteEndObject();
        json.Flush();
    }

    private static void WritePoint(Utf8JsonWriter json, ReadOnlySpan<double> point)
    {
        json.WriteStartArray("Point"u8);
        foreach (var coordinate in point)
        {
            if (double.IsNaN(coordinate))
            {
                json.WriteNullValue();
            }
            else
            {
                json.WriteNumberValue(coordinate);
            }
        }

        json.WriteEndArray();
    }

    private static void WriteReals(Utf8JsonWriter json, ReadOnlySpan<byte> name, ReadOnlySpan<double> values)
    {
        json.WriteStartArray(name);
        foreach (var value in values)
        {
            WriteReal(json, value);
        }

        json.WriteEndArray();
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
}
