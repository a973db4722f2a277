using System.Globalization;
using System.Text;
using System.Text.Json;

namespace TwinkleGa.Packing;

/// <summary>Reads what <see cref="EvaluationJson"/> wrote, in one pass and without a document, since a journal may hold millions.</summary>
internal static class EvaluationParser
{
    private const int LongestName = 32;

    /// <summary>Null for an object that is not an evaluation.</summary>
    public static EvaluationRecord? Read(ReadOnlySpan<byte> text, int width) => ReadRecord(text, width) as EvaluationRecord?;

    /// <summary>An evaluation or an open trial; null for an object with neither a number nor a point.</summary>
    [MethodImpl(Jit.Hot)]
    public static IJournalRecord? ReadRecord(ReadOnlySpan<byte> text, int width)
    {
        var json = new Utf8JsonReader(text, new JsonReaderOptions { MaxDepth = Json.MaxDepth });
        var fields = default(LineFields);
        Span<char> name = stackalloc char[LongestName];
        Expect(ref json, JsonTokenType.StartObject);
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            var length = Encoding.UTF8.TryGetChars(json.ValueSpan, name, out var written) ? written : 0;
            fields.Read(name[..length], ref Next(ref json), width);
        }

        // Throws at anything after the object, such as a second record without a line end before it.
        json.Read();
        return fields.ToRecord();
    }

    [MethodImpl(Jit.Hot)]
    private static double[] ReadPoint(ref Utf8JsonReader json, int width)
    {
        var point = new double[width];
        var count = 0;
        for (; count < width && json.Read() && json.TokenType is JsonTokenType.Number or JsonTokenType.Null; count++)
        {
            point[count] = json.TokenType == JsonTokenType.Null ? double.NaN : json.GetDouble();
        }

        var isWhole = count == width && Next(ref json).TokenType == JsonTokenType.EndArray;
        return isWhole ? point : throw new JsonException($"The point is not a list of {width} numbers.");
    }

    private static double[] ReadValues(ref Utf8JsonReader json)
    {
        var values = new List<double>();
        while (Next(ref json).TokenType != JsonTokenType.EndArray)
        {
            values.Add(ReadReal(ref json));
        }

        return [.. values];
    }

    [MethodImpl(Jit.Hot)]
    private static Comparison[] ReadComparisons(ref Utf8JsonReader json)
    {
        var comparisons = new List<Comparison>();
        while (json.Read() && json.TokenType == JsonTokenType.StartArray)
        {
            var constraint = Next(ref json).GetInt32();
            var left = ReadReal(ref Next(ref json));
            var relation = Array.IndexOf(EvaluationJson.Relations, Next(ref json).GetString());
            if (relation < 0)
            {
                throw new JsonException("A comparison is of no known kind.");
            }

            var right = ReadReal(ref Next(ref json));
            comparisons.Add(new Comparison(constraint, left, (Relation)relation, right));
            Expect(ref json, JsonTokenType.EndArray);
        }

        return json.TokenType == JsonTokenType.EndArray ? [.. comparisons] : throw new JsonException("The comparisons are not lists.");
    }

    private static KeyValuePair<string, object?>[] ReadMeasurements(ref Utf8JsonReader json)
    {
        using var document = JsonDocument.ParseValue(ref json);
        var fields = document.RootElement.EnumerateObject();
        return [.. fields.Select(field => KeyValuePair.Create(field.Name, ValueUnpacker.Lenient.Unpack(field.Value)))];
    }

    private static double ReadReal(ref Utf8JsonReader json) =>
        json.TokenType == JsonTokenType.String ? double.Parse(json.GetString()!, CultureInfo.InvariantCulture) : json.GetDouble();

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

    /// <summary>The fields met so far, which may come in any order.</summary>
    private struct LineFields
    {
        private long? _number;
        private long? _requested;
        private double? _value;
        private double[]? _values;
        private bool? _feasible;
        private double? _violation;
        private double? _seconds;
        private double[]? _point;
        private bool _isUserPoint;
        private bool _isForbidden;
        private Comparison[]? _comparisons;
        private KeyValuePair<string, object?>[]? _measurements;
        private string? _error;
        private double[]? _curve;
        private double? _forecast;

        [MethodImpl(Jit.Hot)]
        public void Read(scoped ReadOnlySpan<char> name, ref Utf8JsonReader json, int width)
        {
            switch (name)
            {
                case "Evaluation":
                    _number = json.GetInt64();
                    break;
                case "Value":
                    _value = ReadReal(ref json);
                    break;
                case "Feasible":
                    _feasible = json.GetBoolean();
                    break;
                case "Violation":
                    _violation = ReadReal(ref json);
                    break;
                case "Seconds":
                    _seconds = json.GetDouble();
                    break;
                case "Point":
                    _point = ReadPoint(ref json, width);
                    break;
                case "Comparisons":
                    _comparisons = ReadComparisons(ref json);
                    break;
                case "Measurements":
                    _measurements = ReadMeasurements(ref json);
                    break;
                case "Error":
                    _error = json.GetString();
                    break;
                case "Values":
                    _values = ReadValues(ref json);
                    break;
                case "Curve":
                    _curve = ReadValues(ref json);
                    break;
                case "Forecast":
                    _forecast = json.GetDouble();
                    break;
                case "UserPoint":
                    _isUserPoint = json.GetBoolean();
                    break;
                case "Forbidden":
                    _isForbidden = json.GetBoolean();
                    break;
                case "Requested":
                    _requested = json.GetInt64();
                    break;
                default:
                    // A later release's field.
                    json.Skip();
                    break;
            }
        }

        public readonly IJournalRecord? ToRecord()
        {
            if (_number is null && _requested is null && _point is null)
            {
                return null;
            }

            var point = _point ?? throw Missing("point");
            if (_number is null && _requested is { } requested)
            {
                return new OpenTrial(requested, point);
            }

            var value = _value ?? throw Missing("value");
            if (_values is not null && !(_values is [var first, ..] && first.Equals(value)))
            {
                throw new JsonException("Its Value is not the first of its Values.");
            }

            if (_curve is [] || (_forecast is { } forecast && !(_curve is not null && double.IsNaN(value) && double.IsFinite(forecast))))
            {
                throw new JsonException("Its Curve is empty, or its Forecast is not that of a trial that was stopped early.");
            }

            var result = new Result(_values ?? [value])
            {
                Feasible = _feasible ?? throw Missing("feasibility"),
                Violation = _violation ?? throw Missing("violation"),
                Comparisons = _comparisons ?? [],
                Measurements = _measurements,
                Error = _error,
                Curve = _curve is null ? null : new(_curve, _forecast),
            };
            var number = _number ?? throw Missing("number");
            var seconds = _seconds ?? throw Missing("seconds");
            var userSource = _isForbidden ? PointSource.UserAgainstPrecondition : PointSource.User;
            return new EvaluationRecord(number, point, result, seconds) { Source = _isUserPoint ? userSource : PointSource.Search };
        }

        private static JsonException Missing(string field) => new($"The evaluation lacks its {field}.");
    }
}
