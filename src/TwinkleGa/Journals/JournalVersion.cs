using System.Text.Json;
using TwinkleGa.Packing;

namespace TwinkleGa.Journals;

/// <summary>The version that a header states. A journal has the lowest that can hold its lines, so that older releases open it.</summary>
/// <param name="Offset">Where in the file its one digit stands.</param>
internal readonly record struct JournalVersion(int Number, long Offset)
{
    public const int First = 1;

    /// <summary>Adds open trials, the user's own points, several goals and more kinds of variable.</summary>
    public const int Second = 2;

    public const int Latest = Second;

    /// <summary>Reads no further than the version, since the rest of a later header may have any form.</summary>
    public static JournalVersion Read(ReadOnlySpan<byte> header, long headerOffset)
    {
        var json = new Utf8JsonReader(header, new JsonReaderOptions { MaxDepth = Json.MaxDepth });
        while (json.Read())
        {
            if (json is { TokenType: JsonTokenType.PropertyName, CurrentDepth: 1 } && json.ValueTextEquals("Version"u8))
            {
                json.Read();
                var version = new JournalVersion(json.GetInt32(), headerOffset + json.TokenStartIndex);
                return version.Number >= First ? version : throw new JsonException($"Its version is below {First}.");
            }
        }

        throw new JsonException("The header lacks its version.");
    }
}
