using System.Text.Json;
using TwinkleGa.Packing;

namespace TwinkleGa.Journals;

/// <summary>Tells apart the ways in which a line can be unreadable. Only a torn one may be cut off.</summary>
internal static class LineDamage
{
    /// <summary>Stands in place of the first brace of lines that are stored together, until all of them are on the disk.</summary>
    public const byte UnfinishedMark = (byte)'~';

    public static bool StartsUnfinishedGroup(ReadOnlySpan<byte> line) =>
        line.TrimEnd((byte)0) is [UnfinishedMark] or [UnfinishedMark, (byte)'"', ..];

    /// <summary>Whether the line is the start of one record and no more, as a write that was cut short leaves it.</summary>
    public static bool IsTorn(ReadOnlySpan<byte> line) => line.IsEmpty || (line.StartsWith("{"u8) && FirstRecordLength(line) is null);

    /// <summary>Whether another record follows the first on the same line.</summary>
    public static bool HoldsSeveralRecords(ReadOnlySpan<byte> line) =>
        FirstRecordLength(line) is { } length && line[length..].Contains((byte)'{');

    /// <summary>Null where the JSON is sound as far as it goes, but does not end. What is not sound takes the whole line.</summary>
    private static int? FirstRecordLength(ReadOnlySpan<byte> line)
    {
        var state = new JsonReaderState(new JsonReaderOptions { MaxDepth = Json.MaxDepth });
        var json = new Utf8JsonReader(line, isFinalBlock: false, state);
        try
        {
            return json.Read() && json.TrySkip() ? (int)json.BytesConsumed : null;
        }
        catch (JsonException)
        {
            return line.Length;
        }
    }
}
