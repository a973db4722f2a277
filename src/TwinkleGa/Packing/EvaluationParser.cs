using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Json;
using TwinkleGa.Core.Runs;

namespace TwinkleGa.Packing;

/// <summary>Reads what <see cref="EvaluationJson"/> wrote, in one pass and without a document, since a journal may hold millions.</summary>
internal static class EvaluationParser
{
    /// <summary>Null for an object that has no point. Fields that it does not know are a later release's, and are skipped.</summary>
    [MethodImpl(Jit.Hot)]
    public static EvaluationRecord? Read(ReadOnlySpan<byte> text, int width)
    {
        var json = new Utf8JsonReader(text);
        (long? number, double? value, bool? feasible, double? violation, double? seconds, double[]? point) = (null, null, null, null, null, null);
        var result = new Result([]);
        Expect(ref json, JsonTokenType.StartObject);
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            var name = json.ValueSpan;
            json.Read();
            if (name.SequenceEqual("Evaluation"u8))
            {
                number = json.GetInt64();
            }
            else if (name.SequenceEqual("Value"u8))
            {
                value = Real(ref json);
            }
            else if (name.SequenceEqual("Feasible"u8))
            {
                feasible = json.GetBoolean();
            }
            else if (name.SequenceEqual("Violation"u8))
            {
                violation = Real(ref json);
            }
            else if (name.SequenceEqual("Seconds"u8))
            {
                seconds = json.GetDouble();
            }
            else if (name.SequenceEqual("Point"u8))
            {
                point = Point(ref json, width);
            }
            else
            {
                result = WithDetail(result, name, ref json);
            }
        }

        // Throws at anything after the object, such as a second line without a line feed before it.
        json.Read();
        return point is null ? null : new EvaluationRecord(Needed(number), point, result with { Values = [Needed(value)], Feasible = Needed(feasible), Violation = Needed(violation) }, Needed(seconds));
    }

    private static Result WithDetail(Result result, ReadOnlySpan<byte> name, ref Utf8JsonReader json)
    {
        if (name.SequenceEqual("Comparisons"u8))
        {
            return result with { Comparisons = Comparisons(ref json) };
        }

        if (name.SequenceEqual("Measurements"u8))
        {
            using var fields = JsonDocument.ParseValue(ref json);
            return result with { Measurements = [.. fields.RootElement.EnumerateObject().Select(field => KeyValuePair.Create(field.Name, ValueUnpacker.Lenient.Unpack(field.Value)))] };
        }

        if (name.SequenceEqual("Error"u8))
        {
            return result with { Error = json.GetString() };
        }

        json.Skip();
        return result;
    }

    [MethodImpl(Jit.Hot)]
    private static double[] Point(ref Utf8JsonReader json, int width)
    {
        var (point, count) = (new double[width], 0);
        for (; count < width && json.Read() && json.TokenType == JsonTokenType.Number; count++)
        {
            point[count] = json.GetDouble();
        }

        return count == width && json.Read() && json.TokenType == JsonTokenType.EndArray ? point : throw new JsonException($"The point is not a list of {width} numbers.");
    }

    [MethodImpl(Jit.Hot)]
    private static Comparison[] Comparisons(ref Utf8JsonReader json)
    {
        var comparisons = new List<Comparison>();
        while (json.Read() && json.TokenType == JsonTokenType.StartArray)
        {
            var constraint = Next(ref json).GetInt32();
            var left = Real(ref Next(ref json));
            var relation = Array.IndexOf(EvaluationJson.Relations, Next(ref json).GetString());
            comparisons.Add(relation < 0 ? throw new JsonException("A comparison is of no known kind.") : new(constraint, left, (Relation)relation, Real(ref Next(ref json))));
            Expect(ref json, JsonTokenType.EndArray);
        }

        return json.TokenType == JsonTokenType.EndArray ? [.. comparisons] : throw new JsonException("The comparisons are not lists.");
    }

    private static ref Utf8JsonReader Next(ref Utf8JsonReader json)
    {
        json.Read();
        return ref json;
    }

    private static void Expect(ref Utf8JsonReader json, JsonTokenType token)
    {
        if (Next(ref json).TokenType != token)
        {
            throw new JsonException($"It has {json.TokenType} in place of {token}.");
        }
    }

    private static double Real(ref Utf8JsonReader json) => json.TokenType == JsonTokenType.String ? double.Parse(json.GetString()!, CultureInfo.InvariantCulture) : json.GetDouble();

    private static T Needed<T>(T? field, [CallerArgumentExpression(nameof(field))] string name = "")
        where T : struct => field ?? throw new JsonException($"The evaluation lacks its {name}.");
}
