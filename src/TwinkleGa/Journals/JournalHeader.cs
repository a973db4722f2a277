using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using TwinkleGa.Packing;

// The fields' names are the format's, and must not follow a renamed property.
#pragma warning disable CA1507

namespace TwinkleGa.Journals;

/// <summary>One of several goals, as a header names it.</summary>
internal sealed record JournalGoal(string Name, bool Maximize);

/// <summary>A journal's first line: which problem it belongs to.</summary>
internal sealed record JournalHeader(string Problem, SearchSpace Space, int ConstraintCount, Dictionary<string, string> Fingerprint)
{
    /// <summary>How every journal starts, of whatever version.</summary>
    public static ReadOnlySpan<byte> Opening => """{"Format":"TwinkleGa.Journal","""u8;

    /// <summary>The direction of the only goal, or of the first.</summary>
    public bool Maximize { get; init; }

    public bool Noisy { get; init; }

    /// <summary>Empty unless the problem has several.</summary>
    public IReadOnlyList<JournalGoal> Goals { get; init; } = [];

    public static JournalHeader Read(JsonElement json)
    {
        var space = SpaceJson.Unpack(json.GetProperty("Variables"), ValueUnpacker.Lenient);
        var constraintCount = json.GetProperty("Constraints").GetArrayLength();
        var fingerprint = json.GetProperty("Fingerprint").EnumerateObject()
            .DistinctBy(part => part.Name, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(part => part.Name, part => part.Value.GetString()!, StringComparer.OrdinalIgnoreCase);

        // Without the field, the fingerprint tells.
        var isNoisy = json.TryGetProperty("Noisy", out var noisy)
            ? noisy.GetBoolean()
            : fingerprint.GetValueOrDefault("-Noisy") == bool.TrueString;
        return new JournalHeader(json.GetProperty("Problem").GetString()!, space, constraintCount, fingerprint)
        {
            Maximize = ReadDirection(json),
            Noisy = isNoisy,
            Goals = json.TryGetProperty("Goals", out var goals) ? [.. goals.EnumerateArray().Select(ReadGoal)] : [],
        };
    }

    public static JsonObject Write(
        ProblemDefinition problem, Dictionary<string, string> fingerprint, IReadOnlyList<JournalGoal>? goals = null)
    {
        var header = new JsonObject
        {
            ["Format"] = "TwinkleGa.Journal",
            ["Version"] = JournalVersion.First,
            ["Problem"] = problem.Name,
            ["Goal"] = DirectionText(problem.Maximize),
            ["Variables"] = SpaceJson.Pack(problem.Space, _ => ValuePacker.Lenient),
            ["Constraints"] = new JsonArray([.. problem.Objective.Constraints.Select(text => JsonValue.Create(text))]),
            ["Fingerprint"] = new JsonObject(fingerprint.Select(part => KeyValuePair.Create(part.Key, (JsonNode?)part.Value))),
        };
        if (problem.Noisy)
        {
            header["Noisy"] = true;
        }

        if (goals is { Count: > 1 })
        {
            header["Version"] = JournalVersion.Second;
            header["Goals"] = new JsonArray([.. goals.Select(WriteGoal)]);
        }

        CheckReadable(header);
        return header;
    }

    // Choices that differ in memory can be the same in a file, as two script blocks with one text are.
    private static void CheckReadable(JsonObject header)
    {
        try
        {
            using var document = Json.ParseLine(Encoding.UTF8.GetBytes(header.ToJsonString()));
            Read(document.RootElement);
        }
        catch (Exception error) when (ValueUnpacker.IsMalformed(error))
        {
            throw JournalFault.UnstorableProblem(error);
        }
    }

    private static JournalGoal ReadGoal(JsonElement goal) => new(goal.GetProperty("Name").GetString()!, ReadDirection(goal));

    private static JsonObject WriteGoal(JournalGoal goal) => new() { ["Name"] = goal.Name, ["Goal"] = DirectionText(goal.Maximize) };

    private static bool ReadDirection(JsonElement owner) => owner.GetProperty("Goal").GetString() switch
    {
        "Maximize" => true,
        "Minimize" => false,
        _ => throw new JsonException("A goal is neither Minimize nor Maximize."),
    };

    private static string DirectionText(bool maximize) => maximize ? "Maximize" : "Minimize";
}
